//! Finds a compiler that can build for WebAssembly.

use std::env;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use crate::BuildResult;

pub const TARGET: &str = "wasm32-unknown-unknown";

pub struct Toolchain {
    pub rustc: PathBuf,
    pub flags: Vec<String>,
}

impl Toolchain {
    /// The server's own compiler if it has the target, or else the one that the scripts set up.
    pub fn find() -> BuildResult<Option<Self>> {
        let own = Self { rustc: env::var("RUSTC")?.into(), flags: Vec::new() };
        Ok([Some(own), Self::remembered()].into_iter().flatten().find(Self::has_standard_library))
    }

    /// `scripts/lib/wasm.sh` writes the compiler on the first line, then one flag a line.
    fn remembered() -> Option<Self> {
        let cache: PathBuf = match env::var_os("XDG_CACHE_HOME").filter(|folder| !folder.is_empty()) {
            Some(folder) => folder.into(),
            None => env::home_dir()?.join(".cache"),
        };
        let text: String = fs::read_to_string(cache.join("grantline/wasm-toolchain")).ok()?;
        let mut lines: std::str::Lines<'_> = text.lines();
        Some(Self { rustc: lines.next()?.into(), flags: lines.map(str::to_owned).collect() })
    }

    fn has_standard_library(&self) -> bool {
        let answer: std::io::Result<Output> = Command::new(&self.rustc)
            .args(&self.flags)
            .args(["--print", "target-libdir", "--target", TARGET])
            .output();
        let Ok(answer) = answer else { return false };
        let folder: String = String::from_utf8_lossy(&answer.stdout).trim().to_owned();
        fs::read_dir(Path::new(&folder)).is_ok_and(|files| {
            files.flatten().any(|file| file.file_name().to_string_lossy().starts_with("libstd-"))
        })
    }
}
