//! The signals that stop the server.

use std::io;
use std::time::Duration;

/// How long the database may take to close once the last request is answered.
pub const CLOSE_TIME: Duration = Duration::from_secs(5);

/// Starts watching at once, and resolves at the first SIGTERM or SIGINT.
#[cfg(unix)]
pub fn requested() -> io::Result<impl Future<Output = ()>> {
    use tokio::signal::unix::{Signal, SignalKind, signal};

    let mut terminate: Signal = signal(SignalKind::terminate())?;
    let mut interrupt: Signal = signal(SignalKind::interrupt())?;
    Ok(async move {
        tokio::select! {
            _ = terminate.recv() => {}
            _ = interrupt.recv() => {}
        }
    })
}

#[cfg(windows)]
pub fn requested() -> io::Result<impl Future<Output = ()>> {
    let mut interrupt: tokio::signal::windows::CtrlC = tokio::signal::windows::ctrl_c()?;
    Ok(async move {
        interrupt.recv().await;
    })
}
