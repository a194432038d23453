//! Whether the snapshots can be trusted.
//!
//! Every check asks, so this reads the coarse clock, which is a few milliseconds behind. Reading the
//! exact one makes the processor wait for all earlier work.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};

use coarsetime::{Duration, Instant};
use tokio::sync::watch;

/// For how long an answer from the database vouches for the snapshots.
const CONFIRMATION_LASTS: Duration = Duration::from_secs(5);
/// Work in flight is given up at the first failed poll after this much silence.
const GIVE_UP_AFTER: Duration = Duration::from_secs(4);

pub(crate) struct Health {
    /// The tick at which the last confirmation runs out.
    good_until: AtomicU64,
    down: watch::Sender<bool>,
    closed: AtomicBool,
}

impl Health {
    pub fn new() -> Self {
        let down: watch::Sender<bool> = watch::Sender::new(false);
        Self { good_until: AtomicU64::new(0), down, closed: AtomicBool::new(false) }
    }

    #[inline]
    pub fn is_confirmed(&self) -> bool {
        self.is_good_at(Instant::now_without_cache_update())
    }

    #[inline]
    fn is_good_at(&self, time: Instant) -> bool {
        time.as_ticks() < self.good_until.load(Ordering::Acquire)
    }

    /// For how long the last confirmation still lasts.
    pub fn millis_left(&self) -> u64 {
        let good_until: u64 = self.good_until.load(Ordering::Acquire);
        Duration::from_ticks(good_until.saturating_sub(Instant::now().as_ticks())).as_millis()
    }

    /// The snapshots hold everything that was committed before `asked`.
    pub fn confirm(&self, asked: Instant) {
        // In this order, so that whoever sees the store ready does not have their work given up.
        self.down.send_if_modified(std::mem::take);
        self.good_until.store((asked + CONFIRMATION_LASTS).as_ticks(), Ordering::SeqCst);
        // A poll that was in flight must not make a closed store answer again.
        if self.closed.load(Ordering::SeqCst) {
            self.good_until.store(0, Ordering::SeqCst);
        }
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
        self.closed.store(true, Ordering::SeqCst);
        self.good_until.store(0, Ordering::SeqCst);
    }

    pub fn is_closed(&self) -> bool {
        self.closed.load(Ordering::Acquire)
    }
}
