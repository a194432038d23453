//! Drafts that this process is applying. A closed tab or a request's time limit does not stop one.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use grantline::AnyIdentity;
use grantline_model::Applied;
use grantline_store::admin::{AdminHandle, Draft, Stage};
use grantline_transfer::Pending;
use tokio::sync::watch;

use super::progress::Progress;
use crate::framework::Failure;

/// How long the result of a job that nobody waited for can still be read.
const KEPT: Duration = Duration::from_secs(600);
/// How long an answer waits for the result, before it leads to the job's progress instead.
const PATIENCE: Duration = Duration::from_secs(10);
const IMPORT_PATIENCE: Duration = Duration::from_secs(1);

/// The author's kind, tenant and id, the tenant worked in, and the draft.
type Key = [String; 5];

#[derive(Clone)]
pub enum State {
    /// Waiting for a turn, or unpacking the draft.
    Queued,
    Running {
        progress: Progress,
        is_import: bool,
    },
    Done(Result<Applied, Failure>),
}

#[derive(Clone)]
pub struct Job(watch::Receiver<State>);

impl Job {
    pub fn state(&self) -> State {
        self.0.borrow().clone()
    }

    /// The result, if it comes soon after the draft is unpacked.
    pub async fn wait(mut self) -> Option<Result<Applied, Failure>> {
        _ = self.0.wait_for(|state| !matches!(state, State::Queued)).await;
        let is_import: bool = matches!(self.state(), State::Running { is_import: true, .. });
        let patience: Duration = if is_import { IMPORT_PATIENCE } else { PATIENCE };
        _ = tokio::time::timeout(patience, self.0.wait_for(|state| matches!(state, State::Done(_)))).await;
        match self.state() {
            State::Done(result) => Some(result),
            State::Queued | State::Running { .. } => None,
        }
    }
}

#[derive(Clone, Default)]
pub struct Jobs(Arc<Mutex<HashMap<Key, Job>>>);

impl Jobs {
    pub fn find(&self, who: &AnyIdentity, tenant: &str, draft: &str) -> Option<Job> {
        self.lock().get(&key(who, tenant, draft)).cloned()
    }

    pub fn forget(&self, who: &AnyIdentity, tenant: &str, draft: &str) {
        self.lock().remove(&key(who, tenant, draft));
    }

    /// Starts applying a draft, unless that has already begun. The job can be found from now on, even
    /// while it waits for its turn, so that a second request never queues behind the first.
    pub fn start(&self, who: &AnyIdentity, admin_handle: &AdminHandle, id: &str, draft: Draft) -> Job {
        let spawn = |key: &Key| {
            let (state, watcher) = watch::channel(State::Queued);
            let (jobs, key): (Self, Key) = (self.clone(), key.clone());
            let work = tokio::spawn(apply(admin_handle.clone(), id.to_owned(), draft, state.clone()));
            tokio::spawn(async move {
                state.send_replace(State::Done(work.await.unwrap_or_else(|panic| Err(panic.into()))));
                drop(state);
                tokio::time::sleep(KEPT).await;
                jobs.lock().remove(&key);
            });
            Job(watcher)
        };
        self.lock().entry(key(who, admin_handle.tenant(), id)).or_insert_with_key(spawn).clone()
    }

    fn lock(&self) -> MutexGuard<'_, HashMap<Key, Job>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn key(who: &AnyIdentity, tenant: &str, draft: &str) -> Key {
    [who.kind(), who.tenant(), who.id(), tenant, draft].map(str::to_owned)
}

async fn apply(
    admin_handle: AdminHandle,
    id: String,
    draft: Draft,
    state: watch::Sender<State>,
) -> Result<Applied, Failure> {
    let changes = Pending::of_draft(&admin_handle, draft).await?;
    let is_import: bool = changes.is_import();
    state.send_replace(State::Running { progress: Progress::Checking(0, 0), is_import });
    let report = move |stage: Stage, done: usize, total: usize| {
        let is_writing: bool = matches!(stage, Stage::Writing);
        let progress: Progress =
            if is_writing { Progress::Writing(done, total) } else { Progress::Checking(done, total) };
        state.send_replace(State::Running { progress, is_import });
    };
    let applied: Applied = changes.apply(Arc::new(report)).await?;
    // The change stands either way, and a draft that is left behind expires.
    if let Err(error) = admin_handle.discard_draft(&id).await {
        tracing::warn!(%error, "an applied draft was not removed");
    }
    Ok(applied)
}
