//! Publishing endpoints, and reading those of a tenant's applications.

use std::sync::Arc;

use grantline_engine::plan::Plan;
use grantline_engine::snapshot::Snapshot;
use grantline_engine::snapshot::identities::entry_kind;
use grantline_engine::snapshot::node::Number;
use grantline_model::{ChangeSet, Error, Kind, builtin};
use grantline_text::Message;

use super::AdminHandle;
use crate::endpoints::{EndpointList, Published};

impl AdminHandle {
    /// Replaces the list of the actor, who is an app client of this tenant. Tells whether it differed.
    pub async fn publish_endpoints(&self, list: EndpointList) -> Result<bool, Error> {
        let snapshot: Arc<Snapshot> = self.requiring(builtin::EVALUATE)?;
        let client: Number = (self.actor.identity())
            .filter(|who| entry_kind(who.kind()) == Some(Kind::Client))
            .filter(|who| grantline::fold(who.tenant()) == snapshot.tenant.key)
            .and_then(|who| snapshot.find(Kind::Client, who.id()))
            .ok_or_else(|| Error::Forbidden(Message::plain("only an app client publishes endpoints")))?;
        self.store.attempt(self.store.write_endpoints(self.caller(), &snapshot, client, list)).await
    }

    /// The clients that have published endpoints, by id.
    pub async fn published_endpoints(&self) -> Result<Vec<Published>, Error> {
        let snapshot: Arc<Snapshot> = self.snapshot()?;
        self.store.attempt(self.store.read_endpoints(self.caller(), &snapshot)).await
    }

    /// Like [`Self::preview`], with `read` to say what is wanted of the plan. It runs as long work.
    pub async fn preview_with<T: Send + 'static>(
        &self,
        set: ChangeSet,
        read: impl FnOnce(Plan) -> T + Send + 'static,
    ) -> Result<T, Error> {
        self.store.preview(&self.actor, &self.tenant, set, read).await
    }
}
