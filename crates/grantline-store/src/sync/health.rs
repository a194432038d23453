//! Whether the snapshots can be trusted.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::time::{Duration, Instant};

use tokio::sync::watch;

/// For how long an answer from the database vouches for the snapshots.
const CONFIRMATION_LASTS: Duration = Duration::from_secs(5);
/// Work in flight is given up at the first failed poll after this much silence.
const GIVE_UP_AFTER: Duration = Duration::from_secs(4);

pub(crate) struct Health {
    started: Instant,
    /// Milliseconds after `started` at which the last confirmation runs out.
    good_until: AtomicU64,
    down: watch::Sender<bool>,
    closed: AtomicBool,
}

impl Health {
    pub fn new() -> Self {
        let down: watch::Sender<bool> = watch::Sender::new(false);
        Self { started: Instant::now(), good_until: AtomicU64::new(0), down, closed: AtomicBool::new(false) }
    }

    #[inline]
    pub fn is_confirmed(&self) -> bool {
        self.is_good_at(Instant::now())
    }

    #[inline]
    fn is_good_at(&self, time: Instant) -> bool {
        time < self.started + Duration::from_millis(self.good_until.load(Ordering::Acquire))
    }

    /// The snapshots hold everything that was committed before `asked`.
    pub fn confirm(&self, asked: Instant) {
        let until: Duration = asked.duration_since(self.started) + CONFIRMATION_LASTS;
        self.good_until.store(u64::try_from(until.as_millis()).unwrap_or(0), Ordering::Release);
        self.down.send_if_modified(std::mem::take);
    }

    pub fn poll_failed(&self) {
        if !self.is_good_at(Instant::now() + (CONFIRMATION_LASTS - GIVE_UP_AFTER)) {
            self.down.send_replace(true);
        }
    }

    pub async fn gone_down(&self) {
        // The sender is ours, so waiting cannot fail.
        let _ = self.down.subscribe().wait_for(|down| *down).await;
    }

    pub fn close(&self) {
        self.closed.store(true, Ordering::Release);
        self.good_until.store(0, Ordering::Release);
    }

    pub fn is_closed(&self) -> bool {
        self.closed.load(Ordering::Acquire)
    }
}
