//! Decides under which record an event is counted, so that a flood makes few records.

use grantline_model::{AuditAction, AuditRecord};
use grantline_text::{Message, msg};

use crate::write::audit::{FOLD_SECONDS, Record};

/// Within [`FOLD_SECONDS`], a tenant gets this many records on one topic, and one for all the rest.
const RECORDS_PER_TOPIC: usize = 100;
/// Of those, one actor gets this many, and one for all the rest. Unknown ids count as one actor.
const RECORDS_PER_ACTOR: usize = 20;
/// Counts that could not be written for this long are given up.
const KEPT_SECONDS: i64 = 24 * 60 * 60;

/// Events that anyone can cause at will. A flood of one topic does not crowd out another.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Topic {
    FailedSignIn,
    Throttled,
    AskedForCode,
    RefusedChange,
    RefusedRequest,
}

impl Topic {
    fn rest(self) -> Message {
        match self {
            Self::FailedSignIn => msg!("trail-further-failed-sign-ins"),
            Self::Throttled => msg!("trail-further-throttled"),
            Self::AskedForCode => msg!("trail-further-asked-for-code"),
            Self::RefusedChange => msg!("trail-further-refused-changes"),
            Self::RefusedRequest => msg!("trail-further-refused-requests"),
        }
    }
}

/// A record, and its events that the database does not know of yet.
#[derive(Clone)]
pub(super) struct Fold {
    /// Its row has its id once `is_stored`.
    pub record: Record,
    pub is_stored: bool,
    pub unwritten: i64,
    pub last_at: i64,
}

impl Fold {
    fn is_open(&self, now: i64) -> bool {
        self.record.row.at > now - FOLD_SECONDS
    }

    pub fn is_needed(&self, now: i64) -> bool {
        self.is_open(now) || (self.unwritten > 0 && self.last_at > now - KEPT_SECONDS)
    }
}

/// Counts an event among the folds of its tenant and topic. Returns whether it began a new one.
pub(super) fn count(folds: &mut Vec<Fold>, topic: Topic, record: Record) -> bool {
    let now: i64 = record.row.at;
    let open = || folds.iter().filter(|fold| fold.is_open(now));
    let has_room: bool = open().count() < RECORDS_PER_TOPIC;
    let actor_has_room: bool =
        open().filter(|fold| record.has_actor_of(&fold.record.row)).count() < RECORDS_PER_ACTOR;
    let of_actor: Record = rest_of_actor(topic, &record);
    let of_anyone: Record = rest_of_anyone(topic, &of_actor);
    for (record, may_begin) in [(record, has_room && actor_has_room), (of_actor, has_room), (of_anyone, true)]
    {
        let is_its = |fold: &&mut Fold| {
            fold.is_open(now) && record.repeats(&fold.record.row) && record.targets == fold.record.targets
        };
        if let Some(fold) = folds.iter_mut().find(is_its) {
            (fold.unwritten, fold.last_at) = (fold.unwritten + 1, now);
            break;
        }
        if may_begin {
            folds.push(Fold { record, is_stored: false, unwritten: 1, last_at: now });
            return true;
        }
    }
    false
}

fn rest_of_actor(topic: Topic, record: &Record) -> Record {
    let mut rest: Record = record.clone();
    rest.row.origin = AuditRecord::VARIOUS.to_owned();
    rest.set_summary(&topic.rest());
    if rest.row.refusal.is_some() {
        rest.set_refusal(&msg!("trail-too-many"));
    }
    if matches!(topic, Topic::RefusedChange | Topic::RefusedRequest) {
        rest.row.action = AuditAction::Change.as_str().to_owned();
        rest.targets.clear();
    }
    rest
}

fn rest_of_anyone(topic: Topic, of_actor: &Record) -> Record {
    let mut rest: Record = of_actor.clone();
    (rest.row.actor, rest.row.actor_key, rest.row.actor_tenant) = (None, None, None);
    rest.set_summary(&msg!("trail-various-accounts", summary = topic.rest()));
    rest.targets.clear();
    rest
}
