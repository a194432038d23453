//! The threads for everything but decisions.
//!
//! Pages, sign-ins, searches, imports and exports run on a runtime of their own, at a lower priority.
//! So however long one of them takes, decisions and the polling of the database go on.

use std::io;
use std::panic::resume_unwind;

use tokio::runtime::{Builder, Handle, Runtime};
use tokio::task::JoinSet;

/// Dropping it ends its threads without waiting for them.
pub struct Background {
    runtime: Option<Runtime>,
    handle: Handle,
}

impl Background {
    pub fn start() -> io::Result<Self> {
        let runtime: Runtime = Builder::new_multi_thread()
            .thread_name("background")
            .on_thread_start(give_way)
            .enable_all()
            .build()?;
        Ok(Self { handle: runtime.handle().clone(), runtime: Some(runtime) })
    }

    pub fn lane(&self) -> Lane {
        Lane(self.handle.clone())
    }
}

impl Drop for Background {
    fn drop(&mut self) {
        self.runtime.take().into_iter().for_each(Runtime::shutdown_background);
    }
}

pub struct Lane(Handle);

impl Lane {
    /// Dropping the future drops `work`, and a panic in `work` is one in the caller.
    pub async fn run<T: Send + 'static>(&self, work: impl Future<Output = T> + Send + 'static) -> T {
        let mut task: JoinSet<T> = JoinSet::new();
        task.spawn_on(work, &self.0);
        match task.join_next().await {
            Some(Ok(output)) => output,
            Some(Err(error)) if error.is_panic() => resume_unwind(error.into_panic()),
            // The runtime has ended, and the process is about to.
            _ => std::future::pending().await,
        }
    }
}

/// On Linux each thread has a niceness of its own. At 5 above a deciding thread, it gets a third of
/// that one's share of a core that both want.
#[cfg(target_os = "linux")]
fn give_way() {
    use rustix::process::{getpid, getpriority_process, setpriority_process};

    let lowered = getpriority_process(Some(getpid()))
        .and_then(|usual| setpriority_process(Some(rustix::thread::gettid()), usual + 5));
    if let Err(error) = lowered {
        tracing::debug!(%error, "a background thread keeps the usual priority");
    }
}

#[cfg(not(target_os = "linux"))]
fn give_way() {}
