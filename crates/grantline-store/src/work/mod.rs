//! Long computations: off the async threads, a few at a time, and stopped when their caller has gone.

mod queue;

use std::sync::LazyLock;

use grantline_engine::snapshot::interrupt::Interrupt;
use grantline_model::Error;

pub use self::queue::{Caller, Limits, Place, Queue, Turn};
use crate::fault::Fault;

/// Pages, previews and searches. One caller has one turn at a time, and so cannot take them all.
static COMPUTATIONS: LazyLock<Queue> = LazyLock::new(|| {
    let cores: usize = std::thread::available_parallelism().map_or(1, usize::from);
    Queue::new(Limits { turns: cores.clamp(4, 16), turns_each: 1, places: 512, places_each: 64 })
});

struct RaiseOnDrop(Interrupt);

impl Drop for RaiseOnDrop {
    fn drop(&mut self) {
        self.0.raise();
    }
}

/// Waits for a turn and runs `work` in it.
pub(crate) async fn compute<T: Send + 'static>(
    caller: Caller,
    work: impl FnOnce() -> T + Send + 'static,
) -> Result<T, Error> {
    COMPUTATIONS.enter(caller)?.turn().await.run(work).await
}

impl Turn {
    /// Runs `work` on a thread for blocking. Dropping the future stops it at its next checkpoint, and
    /// the turn lasts until then.
    pub async fn run<T: Send + 'static>(
        &self,
        work: impl FnOnce() -> T + Send + 'static,
    ) -> Result<T, Error> {
        let guard = RaiseOnDrop(Interrupt::default());
        let (interrupt, turn) = (guard.0.clone(), self.clone());
        let thread = tokio::task::spawn_blocking(move || {
            let _turn: Self = turn;
            interrupt.run(work)
        });
        let answer: Option<T> = thread.await.map_err(Fault::from)?;
        Ok(answer.ok_or_else(|| Fault::Internal("a computation was stopped".to_owned()))?)
    }
}
