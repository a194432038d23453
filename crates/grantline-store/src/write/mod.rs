//! The one write path: lock the tenant, plan, write with the audit record, commit, publish.

pub(crate) mod audit;
mod credentials;
mod rows;

use std::sync::Arc;

use grantline_model::{Applied, ChangeSet, Error, Field, Paging, Preview, Timestamp, builtin};
use sea_orm::sea_query::{Expr, ExprTrait, OnConflict};
use sea_orm::{
    ActiveValue::Set, ColumnTrait, ConnectionTrait, DatabaseTransaction, EntityTrait, QueryFilter,
};

use self::audit::Record;
use crate::Store;
use crate::desk::{Actor, trail};
use crate::entities::tenant;
use crate::fault::{Attempt, Fault};
use crate::plan::authority::Authority;
use crate::plan::request::Intent;
use crate::plan::undo::Done;
use crate::plan::{Plan, Refusal, Request, validate};
use crate::snapshot::Snapshot;
use crate::store::no_tenant;
use crate::sync::load::load;

/// How many edits an [`Applied`] lists.
const EDITS_LISTED: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    Checking,
    Writing,
}

/// Is told the stage of a write, and how many of how many entries are done.
pub type Progress = Arc<dyn Fn(Stage, usize, usize) + Send + Sync>;

impl Store {
    /// Applies a request, or audits its refusal.
    pub(crate) async fn write(
        &self,
        actor: &Actor,
        tenant: &str,
        request: Request,
        progress: Option<Progress>,
    ) -> Result<Applied, Error> {
        let (store, actor, tenant): (Self, Actor, String) = (self.clone(), actor.clone(), tenant.to_owned());
        // In a task of its own: a caller who hangs up must not stop it between commit and publish.
        let task = tokio::spawn(async move {
            let intent: Intent = request.intent(&tenant);
            let outcome: Result<Applied, Error> =
                store.attempt(store.transact(&actor, &tenant, request, progress)).await;
            store.audit_refusal(&actor, &tenant, intent, outcome).await
        });
        task.await.map_err(Fault::from)?
    }

    /// Plans a change set without writing it.
    pub(crate) async fn preview(
        &self,
        actor: &Actor,
        tenant: &str,
        set: ChangeSet,
        edits: Paging,
        effects: Paging,
    ) -> Result<Preview, Error> {
        let request: Request = Request::Changes(set);
        let intent: Intent = request.intent(tenant);
        let previewing = async {
            let plan: Plan = self.plan(&self.pools().read, actor, self.snapshot(tenant)?, request).await?;
            Ok(tokio::task::spawn_blocking(move || plan.preview(edits, effects)).await?)
        };
        let outcome: Result<Preview, Error> = self.attempt(previewing).await;
        // In the console a preview is where an attempt gets refused. A dry run writes nothing.
        if actor.identity().is_some() {
            self.audit_refusal(actor, tenant, intent, outcome).await
        } else {
            outcome
        }
    }

    pub(crate) async fn transact(
        &self,
        actor: &Actor,
        tenant: &str,
        request: Request,
        progress: Option<Progress>,
    ) -> Attempt<Applied> {
        let report = |stage: Stage, done: usize, total: usize| {
            progress.iter().for_each(|tell| tell(stage, done, total))
        };
        let txn: DatabaseTransaction = self.pools().begin().await?;
        if matches!(request, Request::FoundTenant) {
            insert_tenant(&txn, tenant).await?;
        }
        let before: Arc<Snapshot> = self.lock(&txn, tenant).await?;
        credentials::use_up_or_lift(&txn, &before, &request).await?;
        report(Stage::Checking, 0, 0);
        let intent: Intent = request.intent(&before.tenant.name);
        let plan: Plan = self.plan(&txn, actor, before, request).await?;
        let edits = plan.edits(Paging::first(EDITS_LISTED));
        if plan.changes_nothing() {
            txn.rollback().await?;
            return Ok(Applied {
                revision: plan.before.revision(),
                summary: plan.summary,
                edits,
                audit: None,
            });
        }

        let audit: i64 = Record::of_plan(actor, intent, &plan).insert(&txn).await?;
        rows::write(&txn, &plan, audit, |done| report(Stage::Writing, done, plan.edited.len())).await?;
        let epoch: Option<i64> = credentials::write(&txn, &plan).await?;
        txn.commit().await?;
        self.publish(plan.after.clone());
        epoch.into_iter().for_each(|epoch| self.0.sessions.advance(epoch));
        Ok(Applied { revision: plan.after.revision(), summary: plan.summary, edits, audit: Some(audit) })
    }

    /// Takes the tenant's write lock by raising its revision, and returns what it was until then.
    async fn lock(&self, txn: &DatabaseTransaction, name: &str) -> Attempt<Arc<Snapshot>> {
        validate::id(name).map_err(|_| no_tenant(name))?;
        let this = || tenant::Column::Key.eq(grantline::fold(name).as_ref());
        let raised = Expr::col(tenant::Column::Revision).add(1);
        tenant::Entity::update_many()
            .col_expr(tenant::Column::Revision, raised)
            .filter(this())
            .exec(txn)
            .await?;
        let mut row: tenant::Model =
            tenant::Entity::find().filter(this()).one(txn).await?.ok_or_else(|| no_tenant(name))?;
        row.revision -= 1;
        match self.last_known(name) {
            Some(known) if known.tenant == row => Ok(known),
            known => {
                if known.as_ref().is_some_and(|known| known.tenant.revision > row.revision) {
                    self.forget(&row.key);
                }
                Ok(load(txn, row, known.as_deref()).await?.into())
            }
        }
    }

    async fn plan(
        &self,
        db: &impl ConnectionTrait,
        actor: &Actor,
        before: Arc<Snapshot>,
        request: Request,
    ) -> Attempt<Plan> {
        let authority: Authority = self.authority(actor, &before)?;
        let mut done: Option<Done> = None;
        if let Some(audit) = request.undoes() {
            authority.require(builtin::AUDIT)?;
            done = Some(trail::done(db, &before, audit).await?);
        }
        let (tenant_id, visible_from): (i64, Timestamp) = (before.tenant.id, trail::visible_from(&authority));
        let planning = move || Plan::new(before, &authority, &request, done.as_ref(), Timestamp::now());
        match tokio::task::spawn_blocking(planning).await? {
            Ok(plan) => Ok(plan),
            Err(Refusal::Error(error)) => Err(error.into()),
            Err(Refusal::Stale { entries, since }) => {
                Err(trail::staleness(db, tenant_id, &entries, since, visible_from).await?.into())
            }
        }
    }

    /// Files a refusal by a safety rule or for want of a right. Bad input is not one.
    async fn audit_refusal<T>(
        &self,
        actor: &Actor,
        tenant: &str,
        intent: Intent,
        outcome: Result<T, Error>,
    ) -> Result<T, Error> {
        if let Err(error @ (Error::Forbidden(_) | Error::LockOut(_) | Error::Stale(_))) = &outcome
            && let Some(tenant) =
                self.last_known(tenant).or_else(|| self.last_known(actor.identity()?.tenant()))
        {
            let record: Record = Record::new(actor, &tenant, intent, Some(error.to_string()));
            // If this fails it is logged, and the refusal stands.
            let _ = self.attempt(record.file(self)).await;
        }
        outcome
    }
}

/// The row starts at revision 0, by which the plan tells a new tenant from one that exists.
async fn insert_tenant(txn: &DatabaseTransaction, name: &str) -> Attempt<()> {
    validate::id(name).map_err(|message| Error::invalid(Field::Name, message))?;
    let row: tenant::ActiveModel = tenant::ActiveModel {
        key: Set(grantline::fold(name).into_owned()),
        name: Set(name.to_owned()),
        revision: Set(0),
        disabled: Set(false),
        requires_second_factor: Set(false),
        ..Default::default()
    };
    let keep: OnConflict = OnConflict::column(tenant::Column::Key).do_nothing().to_owned();
    tenant::Entity::insert(row).on_conflict(keep).exec_without_returning(txn).await?;
    Ok(())
}
