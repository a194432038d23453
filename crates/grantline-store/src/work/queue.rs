//! A bounded queue in which no caller can crowd out the others.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};

use foldhash::HashMap;
use grantline_model::Error;
use tokio::sync::{OwnedSemaphorePermit, Semaphore};

/// Whom a piece of work is for.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Caller(pub(crate) String);

/// A place is needed to wait or to work, and a turn to work.
pub struct Limits {
    pub turns: usize,
    /// Of one caller.
    pub turns_each: usize,
    pub places: usize,
    /// Of one caller.
    pub places_each: usize,
}

pub struct Queue {
    limits: Limits,
    turns: Arc<Semaphore>,
    places: Arc<Semaphore>,
    /// The turns of each caller who has a place. Each place holds one strong reference.
    callers: Mutex<HashMap<Caller, Weak<CallerTurns>>>,
}

struct CallerTurns(Arc<Semaphore>);

/// A place in a queue. Dropping it leaves the queue.
pub struct Place {
    own_turns: Arc<CallerTurns>,
    all_turns: Arc<Semaphore>,
    _place: OwnedSemaphorePermit,
}

/// The right to work. It ends when its last clone is dropped.
#[derive(Clone)]
pub struct Turn {
    _held: Arc<(Place, [Option<OwnedSemaphorePermit>; 2])>,
}

impl Queue {
    pub fn new(limits: Limits) -> Self {
        let (turns, places) = (Semaphore::new(limits.turns).into(), Semaphore::new(limits.places).into());
        Self { limits, turns, places, callers: Mutex::default() }
    }

    /// Refuses at once if the queue, or the caller's share of it, is full.
    pub fn enter(&self, caller: Caller) -> Result<Place, Error> {
        let mut callers: MutexGuard<_> = self.callers.lock().unwrap_or_else(PoisonError::into_inner);
        callers.retain(|_, turns| turns.strong_count() > 0);
        let known: &mut Weak<CallerTurns> = callers.entry(caller).or_default();
        if known.strong_count() >= self.limits.places_each {
            return Err(Error::Busy);
        }
        let place: OwnedSemaphorePermit = self.places.clone().try_acquire_owned().map_err(|_| Error::Busy)?;
        let own_turns: Arc<CallerTurns> = known
            .upgrade()
            .unwrap_or_else(|| CallerTurns(Semaphore::new(self.limits.turns_each).into()).into());
        *known = Arc::downgrade(&own_turns);
        Ok(Place { own_turns, all_turns: self.turns.clone(), _place: place })
    }
}

impl Place {
    /// Waits behind the caller's own work first, so that callers take turns with each other.
    pub async fn turn(self) -> Turn {
        // Acquiring fails only on a closed semaphore, and these are never closed.
        let own: Option<OwnedSemaphorePermit> = self.own_turns.0.clone().acquire_owned().await.ok();
        let shared: Option<OwnedSemaphorePermit> = self.all_turns.clone().acquire_owned().await.ok();
        Turn { _held: Arc::new((self, [own, shared])) }
    }
}
