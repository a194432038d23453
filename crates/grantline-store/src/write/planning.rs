//! Runs the planner for a write or a preview.

use std::sync::Arc;

use grantline_model::{Applied, ChangeSet, Error, Paging, Preview, Timestamp, builtin};
use sea_orm::ConnectionTrait;

use super::Progress;
use crate::Store;
use crate::desk::{Actor, trail};
use crate::fault::{Attempt, Fault};
use crate::plan::authority::Authority;
use crate::plan::request::Intent;
use crate::plan::undo::Done;
use crate::plan::{Plan, Refusal, Request};
use crate::snapshot::Snapshot;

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

    pub(super) async fn plan(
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
}
