//! Writes the audit trail.

use grantline_model::limits::ID_CHARS;
use grantline_model::{AuditAction, Edit, Entry, EntryRef, Timestamp};
use sea_orm::{ActiveValue::Set, DatabaseTransaction, EntityTrait, IntoActiveModel};

use crate::Store;
use crate::desk::Actor;
use crate::entities::{audit, audit_item};
use crate::fault::Attempt;
use crate::plan::Plan;
use crate::plan::request::Intent;
use crate::snapshot::Snapshot;
use crate::snapshot::key::fold_input;

const TEXT_CHARS: usize = 1000;

/// A refused request may hold anything: keep it short, and storable on every database.
pub(crate) fn storable(text: &str, most: usize) -> String {
    let mut letters =
        text.chars().map(|letter| if letter == '\0' { char::REPLACEMENT_CHARACTER } else { letter });
    let mut kept: String = letters.by_ref().take(most).collect();
    if letters.next().is_some() {
        kept.push('…');
    }
    kept
}

/// An id as the trail is searched by.
pub(crate) fn key_of(id: &str) -> String {
    storable(&fold_input(id.trim()), 4 * ID_CHARS)
}

pub(crate) struct Record {
    row: audit::ActiveModel,
    /// Entries that it is about, though it does not edit them.
    targets: Vec<EntryRef>,
}

impl Record {
    pub fn new(actor: &Actor, tenant: &Snapshot, intent: Intent, refusal: Option<String>) -> Self {
        let who = actor.identity();
        let home: Option<&str> =
            who.map(|who| who.tenant()).filter(|home| grantline::fold(home) != tenant.tenant.key);
        let row: audit::ActiveModel = audit::ActiveModel {
            tenant_id: Set(tenant.tenant.id),
            at: Set(Timestamp::now().0),
            actor: Set(who.map(|who| storable(who.id(), ID_CHARS))),
            actor_key: Set(who.map(|who| key_of(who.id()))),
            actor_tenant: Set(home.map(|home| storable(home, ID_CHARS))),
            origin: Set(actor.origin()),
            action: Set(intent.action.as_str().to_owned()),
            refusal: Set(refusal.map(|reason| storable(&reason, TEXT_CHARS))),
            summary: Set(storable(&intent.summary, TEXT_CHARS)),
            edits: Set(0),
            revision: Set(tenant.tenant.revision),
            ..Default::default()
        };
        Self { row, targets: intent.targets }
    }

    /// The record of a plan. Its edits follow with the rows that they change.
    pub fn of_plan(actor: &Actor, mut intent: Intent, plan: &Plan) -> Self {
        match (intent.action, &plan.edited[..]) {
            (AuditAction::Change, [only]) => intent.summary = plan.edit(*only).to_string(),
            (AuditAction::Change | AuditAction::Import | AuditAction::Undo, _) => {
                intent.summary = format!("{} ({})", intent.summary, plan.summary);
            }
            _ => {}
        }
        if intent.action == AuditAction::Change && plan.credentials.is_some() {
            intent.summary.push_str(", with a password");
        }
        if !plan.edited.is_empty() {
            intent.targets.clear();
        }
        let mut record: Self = Self::new(actor, &plan.after, intent, None);
        record.row.edits = Set(i32::try_from(plan.edited.len()).unwrap_or(i32::MAX));
        record
    }

    pub async fn insert(self, txn: &DatabaseTransaction) -> Attempt<i64> {
        let id: i64 = audit::Entity::insert(self.row).exec(txn).await?.last_insert_id;
        let edits = self.targets.into_iter().map(|entry| Edit { entry, before: None, after: None });
        insert_items(txn, id, 0, edits).await?;
        Ok(id)
    }

    /// Stores a record that goes with no change.
    pub async fn file(self, store: &Store) -> Attempt<()> {
        let txn: DatabaseTransaction = store.pools().begin().await?;
        self.insert(&txn).await?;
        Ok(txn.commit().await?)
    }
}

pub(crate) async fn insert_items(
    txn: &DatabaseTransaction,
    audit_id: i64,
    first: usize,
    edits: impl Iterator<Item = Edit>,
) -> Attempt<()> {
    let json = |entry: Option<Entry>| entry.map(|entry| serde_json::to_string(&entry)).transpose();
    let mut rows: Vec<audit_item::ActiveModel> = Vec::new();
    for (position, edit) in (i32::try_from(first).unwrap_or(0)..).zip(edits) {
        let row: audit_item::Model = audit_item::Model {
            audit_id,
            position,
            kind: edit.entry.kind.as_str().to_owned(),
            key: key_of(&edit.entry.id),
            id: storable(&edit.entry.id, ID_CHARS),
            before: json(edit.before)?,
            after: json(edit.after)?,
        };
        rows.push(row.into_active_model());
    }
    if !rows.is_empty() {
        audit_item::Entity::insert_many(rows).exec_without_returning(txn).await?;
    }
    Ok(())
}
