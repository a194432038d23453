//! Change sets that wait between a preview and its confirmation, where any instance finds them.

use grantline_model::{ChangeSet, Error, Timestamp, builtin};
use sea_orm::{ColumnTrait, Condition, EntityTrait, IntoActiveModel, QueryFilter, QueryOrder, QuerySelect};

use super::Desk;
use crate::auth::secret::{digest, random_handle};
use crate::entities::draft;
use crate::fault::Attempt;
use crate::write::audit::storable;

const DRAFT_SECONDS: i64 = 60 * 60;
/// One author's older drafts make way for new ones: a draft may be a whole import.
const DRAFTS_KEPT: usize = 20;

impl Desk {
    /// Keeps a change set for an hour, for this actor alone, and returns its id.
    pub async fn save_draft(&self, mut set: ChangeSet) -> Result<String, Error> {
        self.store
            .attempt(async {
                let snapshot = self.requiring(builtin::READ)?;
                set.based_on.get_or_insert(snapshot.revision());
                let changes: String =
                    tokio::task::spawn_blocking(move || serde_json::to_string(&set)).await??;
                let db = &self.store.pools().write;
                let mine =
                    draft::Entity::find().filter(self.my_drafts()?).order_by_desc(draft::Column::Expires);
                let ids: Vec<String> =
                    mine.select_only().column(draft::Column::Id).into_tuple().all(db).await?;
                if let Some(old) = ids.get(DRAFTS_KEPT..) {
                    draft::Entity::delete_many().filter(draft::Column::Id.is_in(old)).exec(db).await?;
                }
                let (id, expires): (String, i64) = (random_handle(), Timestamp::now().plus(DRAFT_SECONDS).0);
                let row = draft::Model {
                    id: id.clone(),
                    tenant_id: snapshot.tenant.id,
                    author: self.author(),
                    changes,
                    expires,
                };
                draft::Entity::insert(row.into_active_model()).exec_without_returning(db).await?;
                Ok(id)
            })
            .await
    }

    pub async fn draft(&self, id: &str) -> Result<ChangeSet, Error> {
        self.store
            .attempt(async {
                let found = draft::Entity::find_by_id(storable(id, 64)).filter(self.my_drafts()?);
                let gone = || {
                    Error::NotFound(
                        "this preview has been applied or has expired: make the change again".to_owned(),
                    )
                };
                let row: draft::Model = found.one(&self.store.pools().read).await?.ok_or_else(gone)?;
                Ok(tokio::task::spawn_blocking(move || serde_json::from_str(&row.changes)).await??)
            })
            .await
    }

    pub async fn discard_draft(&self, id: &str) -> Result<(), Error> {
        self.store
            .attempt(async {
                let found = draft::Entity::delete_many().filter(draft::Column::Id.eq(storable(id, 64)));
                found.filter(draft::Column::Author.eq(self.author())).exec(&self.store.pools().write).await?;
                Ok(())
            })
            .await
    }

    fn my_drafts(&self) -> Attempt<Condition> {
        Ok(Condition::all()
            .add(draft::Column::TenantId.eq(self.requiring(builtin::READ)?.tenant.id))
            .add(draft::Column::Author.eq(self.author()))
            .add(draft::Column::Expires.gt(Timestamp::now().0)))
    }

    /// With the stamp in it, a later holder of the same id is another author.
    fn author(&self) -> String {
        digest(&format!(
            "{:?}",
            self.actor.identity().map(|who| (who.kind(), who.tenant(), who.id(), who.stamp()))
        ))
    }
}
