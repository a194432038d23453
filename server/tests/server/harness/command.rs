//! Runs the binary as a command.

use std::process::Stdio;

use tokio::io::AsyncWriteExt;
use tokio::process::Command;

use super::PATIENCE;

pub const BINARY: &str = env!("CARGO_BIN_EXE_grantline");

#[derive(Debug)]
pub struct Output {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

/// The binary, free of any setting from the environment of whoever runs the tests.
pub fn grantline() -> Command {
    isolated(BINARY)
}

pub(super) fn isolated(program: &str) -> Command {
    let mut command = Command::new(program);
    for (name, _) in std::env::vars_os().filter(|(name, _)| name.to_string_lossy().starts_with("GRANTLINE_"))
    {
        command.env_remove(name);
    }
    command.kill_on_drop(true);
    command
}

/// Runs the command to its end, with `input` on standard input.
pub async fn run(command: &mut Command, input: impl AsRef<[u8]>) -> Output {
    let mut child =
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    // A command that refuses early does not read its input.
    let feed = async move { drop(stdin.write_all(input.as_ref()).await) };
    let ((), output) = tokio::join!(feed, tokio::time::timeout(PATIENCE, child.wait_with_output()));
    let output = output.expect("the command ends").unwrap();
    Output {
        code: output.status.code().expect("no signal ends the command"),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}
