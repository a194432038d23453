//! Files the events that a flood can repeat. The first of a kind is written at once. Its repeats are
//! counted in memory, and added to its record every few seconds.

mod folds;

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use foldhash::HashMap;
use grantline_model::{Error, Timestamp};
use sea_orm::DatabaseTransaction;

use self::folds::Fold;
pub(crate) use self::folds::Topic;
use super::audit::{Record, count_on};
use crate::Store;
use crate::auth::throttle::Counters;
use crate::fault::{Fault, StoreResult};

const WRITE_AFTER: Duration = Duration::from_secs(2);
/// How long a reader of the trail waits for the counts. They may be queued behind an import.
const READER_WAIT: Duration = Duration::from_secs(1);

/// A tenant's id, and a topic.
type Group = (i64, Topic);

#[derive(Default)]
pub(crate) struct Repeats {
    folds: Mutex<HashMap<Group, Vec<Fold>>>,
    /// Held while folds are written. Only its holder removes any, so their positions stay.
    writing: tokio::sync::Mutex<()>,
    is_write_due: AtomicBool,
}

impl Repeats {
    fn folds(&self) -> MutexGuard<'_, HashMap<Group, Vec<Fold>>> {
        self.folds.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Returns its group, and whether it needs a new record.
    fn count(&self, topic: Topic, record: Record) -> (Group, bool) {
        let group: Group = (record.row.tenant_id, topic);
        (group, folds::count(self.folds().entry(group).or_default(), topic, record))
    }

    fn unwritten_groups(&self) -> Vec<Group> {
        let has_unwritten = |folds: &[Fold]| folds.iter().any(|fold| fold.unwritten > 0);
        self.folds().iter().filter(|(_, folds)| has_unwritten(folds)).map(|(group, _)| *group).collect()
    }

    /// Drops what has run out, and gives the folds that are to be written, with their positions.
    fn unwritten(&self, group: Group) -> Vec<(usize, Fold)> {
        let (mut all, now) = (self.folds(), Timestamp::now().0);
        let folds: &mut Vec<Fold> = all.entry(group).or_default();
        folds.retain(|fold| fold.is_needed(now));
        folds
            .iter()
            .enumerate()
            .filter(|(_, fold)| fold.unwritten > 0)
            .map(|(at, fold)| (at, fold.clone()))
            .collect()
    }

    fn note_written(&self, group: Group, written: Vec<(usize, Fold)>) {
        let mut all = self.folds();
        let folds: &mut Vec<Fold> = all.entry(group).or_default();
        for (at, Fold { record, unwritten, .. }) in written {
            folds[at] =
                Fold { record, is_stored: true, unwritten: folds[at].unwritten - unwritten, ..folds[at] };
        }
    }
}

impl Store {
    /// If the event needs a new record, that is stored when this returns.
    pub(crate) async fn file_repeatable(&self, topic: Topic, record: Record) -> Result<(), Error> {
        let (group, is_new): (Group, bool) = self.0.repeats.count(topic, record);
        self.write_repeats_later();
        if is_new { self.write_group(group, None).await } else { Ok(()) }
    }

    /// Like [`Self::file_repeatable`], but it never waits.
    pub(crate) fn file_repeatable_soon(&self, topic: Topic, record: Record) {
        let (group, is_new): (Group, bool) = self.0.repeats.count(topic, record);
        self.write_repeats_later();
        if is_new {
            let store: Self = self.clone();
            tokio::spawn(async move { store.write_group(group, None).await });
        }
    }

    /// A wrong guess has to reach the throttle at once, so its record goes in the same transaction.
    pub(crate) async fn file_failed_guess(
        &self,
        counters: &Counters,
        record: Option<Record>,
    ) -> Result<(), Error> {
        let no_tenant: Group = (0, Topic::FailedSignIn);
        let group: Group =
            record.map_or(no_tenant, |record| self.0.repeats.count(Topic::FailedSignIn, record).0);
        self.write_repeats_later();
        self.write_group(group, Some(counters.clone())).await
    }

    /// Writes the repeats that have only been counted so far. What fails is logged, and stays counted.
    #[doc(hidden)]
    pub async fn write_repeats(&self) {
        for group in self.0.repeats.unwritten_groups() {
            let _ = self.write_group(group, None).await;
        }
    }

    /// Lets a reader of the trail see what this process has counted.
    pub(crate) async fn write_repeats_for_reader(&self) {
        let _ = tokio::time::timeout(READER_WAIT, self.write_repeats()).await;
    }

    fn write_repeats_later(&self) {
        if self.0.repeats.is_write_due.swap(true, Ordering::AcqRel) {
            return;
        }
        let shared = std::sync::Arc::downgrade(&self.0);
        tokio::spawn(async move {
            tokio::time::sleep(WRITE_AFTER).await;
            let Some(store) = shared.upgrade().filter(|shared| !shared.health.is_closed()).map(Store) else {
                return;
            };
            if store.is_ready() {
                store.write_repeats().await;
            }
            store.0.repeats.is_write_due.store(false, Ordering::Release);
            if !store.0.repeats.unwritten_groups().is_empty() {
                store.write_repeats_later();
            }
        });
    }

    async fn write_group(&self, group: Group, failed: Option<Counters>) -> Result<(), Error> {
        let store: Self = self.clone();
        // In a task of its own: stopping between the commit and noting it would count events twice.
        let task = tokio::spawn(async move { store.attempt(store.write_folds(group, failed)).await });
        task.await.map_err(Fault::from)?
    }

    async fn write_folds(&self, group: Group, failed: Option<Counters>) -> StoreResult<()> {
        let repeats: &Repeats = &self.0.repeats;
        let _alone = repeats.writing.lock().await;
        let mut folds: Vec<(usize, Fold)> = repeats.unwritten(group);
        if folds.is_empty() && failed.is_none() {
            return Ok(());
        }
        let txn: DatabaseTransaction = self.pools().begin().await?;
        if let Some(counters) = failed {
            counters.failed(&txn, Timestamp::now()).await?;
        }
        for (_, Fold { record, is_stored, unwritten, last_at }) in &mut folds {
            if !(*is_stored && count_on(&txn, &record.row, *unwritten, *last_at).await?) {
                record.row.occurrences = *unwritten;
                record.row.last_at = (*unwritten > 1).then_some(*last_at);
                record.row.id = record.clone().insert(&txn).await?;
            }
        }
        txn.commit().await?;
        repeats.note_written(group, folds);
        Ok(())
    }
}
