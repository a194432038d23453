//! Child processes, and what Linux says about their memory.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use anyhow::{Context, Result};

/// Ends with its owner.
pub struct Process(pub Child);

impl Process {
    pub fn start(command: &mut Command) -> Result<Self> {
        Ok(Self(
            command.spawn().with_context(|| format!("cannot start {}", command.get_program().display()))?,
        ))
    }

    /// Starts a server, and returns what it prints up to its `Listening on http://ADDRESS`.
    pub fn serve(command: &mut Command) -> Result<(Self, Banner)> {
        let mut process = Self::start(command.stdout(Stdio::piped()))?;
        let mut banner = Banner::default();
        for line in BufReader::new(process.0.stdout.take().context("no output")?).lines() {
            let line: String = line?;
            if let Some(url) = line.strip_prefix("Metrics on ") {
                banner.metrics = url.to_owned();
            } else if let Some(address) = line.strip_prefix("Listening on http://") {
                banner.address = address.to_owned();
                return Ok((process, banner));
            }
        }
        anyhow::bail!("{} ended before it listened", command.get_program().display())
    }

    pub fn resident(&self) -> Result<u64> {
        self.status("VmRSS:")
    }

    pub fn peak_resident(&self) -> Result<u64> {
        self.status("VmHWM:")
    }

    /// The processor time used so far, the kernel's share included.
    pub fn processor_time(&self) -> Result<Duration> {
        let stat: String = std::fs::read_to_string(format!("/proc/{}/stat", self.0.id()))?;
        let fields = stat.rsplit_once(')').context("no process name")?.1.split_whitespace();
        // The user's and the system's time, in hundredths of a second.
        let ticks: u64 = fields.skip(11).take(2).map(str::parse::<u64>).sum::<Result<u64, _>>()?;
        Ok(Duration::from_millis(ticks * 10))
    }

    fn status(&self, field: &str) -> Result<u64> {
        let status: String = std::fs::read_to_string(format!("/proc/{}/status", self.0.id()))?;
        let value: &str =
            status.lines().find_map(|line| line.strip_prefix(field)).context("the process has ended")?;
        Ok(value.trim_end_matches("kB").trim().parse::<u64>()? * 1024)
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        // It may have ended already.
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

#[derive(Default)]
pub struct Banner {
    pub address: String,
    pub metrics: String,
}
