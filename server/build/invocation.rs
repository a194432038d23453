//! What Cargo was asked to do.

use std::env;
use std::path::{Path, PathBuf};

use crate::{BuildResult, watch};

/// The value of `GRANTLINE_BUNDLE`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wish {
    Auto,
    Require,
    Skip,
}

pub struct Invocation {
    pub workspace: PathBuf,
    pub out: PathBuf,
    pub release: bool,
    /// Leptos renders different markup under this flag, so the bundle must follow the server.
    pub erase_components: bool,
    pub wish: Wish,
}

impl Invocation {
    pub fn read() -> BuildResult<Self> {
        println!("cargo::rerun-if-env-changed=GRANTLINE_BUNDLE");
        let wish: Wish = match env::var("GRANTLINE_BUNDLE").unwrap_or_default().as_str() {
            "" | "auto" => Wish::Auto,
            "require" => Wish::Require,
            "skip" => Wish::Skip,
            other => return Err(format!("GRANTLINE_BUNDLE is `{other}`: use auto, require or skip").into()),
        };
        let package: PathBuf = env::var("CARGO_MANIFEST_DIR")?.into();
        Ok(Self {
            workspace: package.parent().ok_or("the server must be built inside its workspace")?.to_owned(),
            out: env::var("OUT_DIR")?.into(),
            release: env::var("PROFILE")? == "release",
            erase_components: env::var_os("CARGO_CFG_ERASE_COMPONENTS").is_some(),
            wish,
        })
    }

    /// The nested build's target folder. The outer Cargo holds the lock on its own.
    pub fn bundle_target(&self) -> PathBuf {
        // OUT_DIR is TARGET/PROFILE/build/PACKAGE/out.
        let target: Option<&Path> = self
            .out
            .ancestors()
            .find(|folder| folder.ends_with("build"))
            .and_then(|build| build.ancestors().nth(2));
        target.unwrap_or(&self.out).join("bundle")
    }

    /// Clippy makes no binary, and Cargo keeps this script's output for it apart from that for builds.
    pub fn only_lints(&self) -> bool {
        let wrapper: PathBuf = env::var_os("RUSTC_WORKSPACE_WRAPPER").unwrap_or_default().into();
        wrapper.file_stem().is_some_and(|name| name == "clippy-driver")
    }

    pub fn run_again_next_time(&self) {
        watch(&self.out.join("never-created"));
    }
}
