//! Puts the catalogues in `locales/` inside the crate, except in the browser's build.
//!
//! Nearly every crate depends on this one. So only a release build watches the catalogues. A debug
//! build reads them when it starts, and uses its own copies only where that folder is missing.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

#[path = "src/folder.rs"]
mod folder;

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=build.rs");
    let locales: PathBuf = PathBuf::from(env::var("CARGO_MANIFEST_DIR")?).join("../../locales");
    let is_browser: bool = env::var("CARGO_CFG_TARGET_ARCH")? == "wasm32";
    let is_release: bool = env::var("PROFILE")? == "release";
    if is_release && !is_browser {
        println!("cargo::rerun-if-changed={}", locales.display());
    }
    let embedded: Vec<(String, String)> = if is_browser { Vec::new() } else { folder::read(&locales)? };
    let reads_folder: bool = !is_release && !is_browser;
    let code = format!(
        "const EMBEDDED: &[(&str, &str)] = &{embedded:?};\nconst READS_FOLDER: bool = {reads_folder};\n"
    );
    Ok(fs::write(PathBuf::from(env::var("OUT_DIR")?).join("catalogues.rs"), code)?)
}
