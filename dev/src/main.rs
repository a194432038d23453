//! The watcher behind `scripts/dev`: it serves the demo, and after each edit does what that needs.
//!
//! `grantline-dev BINARY FOLDER [FLAG...]` runs in the project's root. The server keeps its database in
//! the folder and takes its stylesheet from there, and its pages reload when either it or that is new.

mod sources;

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, fs, io, thread};

use crate::sources::{Sources, Step};

const LOOK_EVERY: Duration = Duration::from_millis(150);

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let [binary, folder, flags @ ..] = &arguments[..] else { return Err("run scripts/dev".into()) };
    let folder = PathBuf::from(folder);
    let mut serve = Command::new(binary);
    // The server ends when this pipe closes, so it cannot outlive the watcher.
    serve.args(["serve", "--demo", "--dev-folder"]).arg(&folder).args(flags).stdin(Stdio::piped());

    let mut sources = Sources::new(Path::new("."));
    restyle(&folder)?;
    let mut server: Child = serve.spawn()?;
    loop {
        thread::sleep(LOOK_EVERY);
        let Some(step) = sources.changed() else { continue };
        let started = Instant::now();
        match take(step, &folder, &mut serve, &mut server) {
            Ok(()) => eprintln!("==> {step:?}: {:.1} s", started.elapsed().as_secs_f64()),
            Err(error) => eprintln!("{error}\n==> The last version that worked is still served"),
        }
    }
}

fn take(step: Step, folder: &Path, serve: &mut Command, server: &mut Child) -> Result<(), Box<dyn Error>> {
    if step == Step::Rebuild && !Command::new("scripts/dev").arg("--build-only").status()?.success() {
        return Err("the build failed".into());
    }
    restyle(folder)?;
    if step >= Step::Restart {
        server.kill()?;
        server.wait()?;
        *server = serve.spawn()?;
    }
    Ok(())
}

/// Replaces the file in one step, and only if it differs, since its time makes pages reload.
fn restyle(folder: &Path) -> Result<(), Box<dyn Error>> {
    let styles: String = grass::from_path("style/main.scss", &grass::Options::default())?;
    let (draft, file) = (folder.join("draft.css"), folder.join("grantline.css"));
    if fs::read_to_string(&file).is_ok_and(|old| old == styles) {
        return Ok(());
    }
    let written: io::Result<()> = fs::write(&draft, styles).and_then(|()| fs::rename(draft, file));
    Ok(written?)
}
