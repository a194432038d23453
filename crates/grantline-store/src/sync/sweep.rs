//! Removes rows that have run out.

use grantline_model::Timestamp;
use sea_orm::{ColumnTrait, DatabaseConnection, EntityTrait, QueryFilter};

use crate::Store;
use crate::entities::{draft, known_address, session, setup_link, throttle};
use crate::fault::Attempt;

impl Store {
    /// Deletes what had expired by `now`. The store does this by itself, every ten minutes.
    #[doc(hidden)]
    pub async fn sweep(&self, now: Timestamp) -> Result<u64, crate::Error> {
        self.attempt(async {
            let db: &DatabaseConnection = &self.pools().write;
            Ok(expire::<session::Entity>(db, session::Column::Expires, now).await?
                + expire::<draft::Entity>(db, draft::Column::Expires, now).await?
                + expire::<setup_link::Entity>(db, setup_link::Column::Expires, now).await?
                + expire::<throttle::Entity>(db, throttle::Column::Expires, now).await?
                + expire::<known_address::Entity>(db, known_address::Column::Expires, now).await?)
        })
        .await
    }
}

async fn expire<E: EntityTrait>(db: &DatabaseConnection, expires: E::Column, now: Timestamp) -> Attempt<u64> {
    Ok(E::delete_many().filter(expires.lte(now.0)).exec(db).await?.rows_affected)
}
