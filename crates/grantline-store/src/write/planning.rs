//! Runs the planner for a write or a preview.

use std::sync::Arc;

use grantline_engine::plan::authority::Authority;
use grantline_engine::plan::request::Intent;
use grantline_engine::plan::undo::AuditedChange;
use grantline_engine::plan::{Plan, PlanError, Request};
use grantline_engine::snapshot::Snapshot;
use grantline_model::{Applied, ChangeSet, Error, Timestamp, builtin};
use sea_orm::ConnectionTrait;

use super::Progress;
use crate::Store;
use crate::admin_handle::{Actor, trail};
use crate::fault::{Fault, StoreResult};
use crate::work;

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

    /// Plans a change set without writing it, and has `read` look at the plan.
    pub(crate) async fn preview<T: Send + 'static>(
        &self,
        actor: &Actor,
        tenant: &str,
        set: ChangeSet,
        read: impl FnOnce(Plan) -> T + Send + 'static,
    ) -> Result<T, Error> {
        let request = Request::Changes(set);
        let intent: Intent = request.intent(tenant);
        let previewing = async {
            let db = &self.pools().read;
            let planner: Planner = self.planner(db, actor, self.snapshot(tenant)?, request).await?;
            let wording: Wording = planner.wording();
            wording.apply(db, work::compute(self.caller(actor), || planner.run().map(read)).await?).await
        };
        let outcome: Result<T, Error> = self.attempt(previewing).await;
        // In the console a preview is where an attempt gets refused. A dry run writes nothing.
        if !actor.is_command_line() {
            self.audit_refusal(actor, tenant, intent, outcome).await
        } else {
            outcome
        }
    }

    /// Plans a write. It holds the tenant's lock, so it waits in no queue.
    pub(super) async fn plan(
        &self,
        db: &impl ConnectionTrait,
        actor: &Actor,
        before: Arc<Snapshot>,
        request: Request,
    ) -> StoreResult<Plan> {
        let planner: Planner = self.planner(db, actor, before, request).await?;
        let wording: Wording = planner.wording();
        wording.apply(db, tokio::task::spawn_blocking(|| planner.run()).await?).await
    }

    async fn planner(
        &self,
        db: &impl ConnectionTrait,
        actor: &Actor,
        before: Arc<Snapshot>,
        request: Request,
    ) -> StoreResult<Planner> {
        let authority: Authority = self.authority(actor, &before)?;
        let mut to_undo: Option<AuditedChange> = None;
        if let Some(audit) = request.undoes() {
            authority.require(builtin::AUDIT)?;
            to_undo = Some(trail::to_undo(db, &before, audit).await?);
        }
        Ok(Planner { before, authority, request, to_undo })
    }
}

/// All that a plan is made from.
struct Planner {
    before: Arc<Snapshot>,
    authority: Authority,
    request: Request,
    to_undo: Option<AuditedChange>,
}

impl Planner {
    fn run(self) -> Result<Plan, PlanError> {
        Plan::new(self.before, &self.authority, &self.request, self.to_undo.as_ref(), Timestamp::now())
    }

    fn wording(&self) -> Wording {
        Wording { tenant_id: self.before.tenant.id, visible_from: trail::visible_from(&self.authority) }
    }
}

/// Words a refusal. That of a stale change quotes the audit trail, as far as the actor may see it.
struct Wording {
    tenant_id: i64,
    visible_from: Timestamp,
}

impl Wording {
    async fn apply<T>(self, db: &impl ConnectionTrait, planned: Result<T, PlanError>) -> StoreResult<T> {
        match planned {
            Ok(plan) => Ok(plan),
            Err(PlanError::Refused(error)) => Err(error.into()),
            Err(PlanError::Stale { entries, since }) => {
                Err(trail::staleness(db, self.tenant_id, &entries, since, self.visible_from).await?.into())
            }
        }
    }
}
