//! Caps the open connections. When all seats are taken, the connection that has been idle longest
//! gives up its own, so that idle ones cannot keep anybody out.

use std::collections::HashMap;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Instant;

use tokio::sync::Notify;

/// Stands for the time since which a connection is idle, while it is not.
const BUSY: u64 = u64::MAX;
/// File descriptors that are left for the database, uploads and the like.
const SPARE_FILES: u64 = 128;

pub struct Seats {
    most: usize,
    opened: Instant,
    next_number: AtomicU64,
    taken: Mutex<HashMap<u64, Arc<Activity>>>,
}

pub struct Activity {
    opened: Instant,
    /// In microseconds after `opened`.
    idle_since: AtomicU64,
    evicted: Notify,
}

/// Dropping it frees the seat.
pub struct Seat {
    seats: Arc<Seats>,
    number: u64,
    pub activity: Arc<Activity>,
}

/// A request that is being answered. Dropping it makes the connection idle.
pub struct Busy(Arc<Activity>);

impl Seats {
    /// It has fewer than `wanted` if the process may not open that many files.
    pub fn new(wanted: usize) -> Arc<Self> {
        let possible: u64 =
            raise_file_limit().map_or(u64::MAX, |files| files.saturating_sub(SPARE_FILES).max(files / 2));
        let most: usize = wanted.min(usize::try_from(possible).unwrap_or(usize::MAX));
        if most < wanted {
            tracing::warn!(most, "the limit on open files allows fewer connections than --max-connections");
        }
        Arc::new(Self {
            most,
            opened: Instant::now(),
            next_number: AtomicU64::new(0),
            taken: Mutex::default(),
        })
    }

    /// `None` if every seat has a request in progress.
    pub fn take(self: &Arc<Self>) -> Option<Seat> {
        let mut taken = self.lock();
        if taken.len() >= self.most {
            let idle =
                taken.iter().map(|(number, activity)| (activity.idle_since.load(Ordering::Relaxed), *number));
            let (_, longest) = idle.filter(|(since, _)| *since != BUSY).min()?;
            taken.remove(&longest)?.evicted.notify_one();
        }
        let activity =
            Arc::new(Activity { opened: self.opened, idle_since: AtomicU64::new(0), evicted: Notify::new() });
        activity.rest();
        let number: u64 = self.next_number.fetch_add(1, Ordering::Relaxed);
        taken.insert(number, activity.clone());
        Some(Seat { seats: self.clone(), number, activity })
    }

    fn lock(&self) -> MutexGuard<'_, HashMap<u64, Arc<Activity>>> {
        self.taken.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Activity {
    pub fn begin(self: &Arc<Self>) -> Busy {
        self.idle_since.store(BUSY, Ordering::Relaxed);
        Busy(self.clone())
    }

    pub async fn evicted(&self) {
        self.evicted.notified().await;
    }

    fn rest(&self) {
        self.idle_since
            .store(u64::try_from(self.opened.elapsed().as_micros()).unwrap_or(0), Ordering::Relaxed);
    }
}

impl Drop for Busy {
    fn drop(&mut self) {
        self.0.rest();
    }
}

impl Drop for Seat {
    fn drop(&mut self) {
        self.seats.lock().remove(&self.number);
    }
}

/// Raises the soft limit on open files to the hard one, and says what it then is.
#[cfg(unix)]
fn raise_file_limit() -> Option<u64> {
    use rustix::process::{Resource, Rlimit, getrlimit, setrlimit};

    let Rlimit { current, maximum } = getrlimit(Resource::Nofile);
    setrlimit(Resource::Nofile, Rlimit { current: maximum, maximum }).map_or(current, |()| maximum)
}

#[cfg(not(unix))]
fn raise_file_limit() -> Option<u64> {
    None
}
