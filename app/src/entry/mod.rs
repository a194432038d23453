//! The page of one user, client, role or right.

mod access;
mod credentials;
mod details;
mod graph;
mod holders;
mod lists;
#[cfg(feature = "ssr")]
mod load;
mod sessions;
mod view;

pub use access::{holdings_card, reached_card};
use grantline_model::{
    AuditRecord, EntryDetail, Explanation, Holder, Holding, Link, List, Path, PlacedLink, RoleGraph,
    SecretInfo, SessionInfo,
};
#[cfg(feature = "ssr")]
pub use load::holdings_page;
pub use sessions::sessions_card;
pub use view::{parent, state_badges, view};

use crate::prelude::*;

const LISTS: [(List, Pager); 3] = [
    (List::Roles, Pager::new("roles", 10, "roles")),
    (List::Grants, Pager::new("grants", 10, "grants")),
    (List::Denials, Pager::new("denials", 10, "denials")),
];
const HOLDINGS: Pager = Pager::new("rights", 20, "rights");
pub const REACHED: Pager = Pager::new("reached", 10, "reached");
const HOLDERS: Pager = Pager::new("holders", 10, "holders");
const USES: Pager = Pager::new("uses", 10, "uses");
pub const SESSIONS: Pager = Pager::new("sessions", 10, "sessions");
const HISTORY: Pager = Pager::new("history", 8, "history");

/// A part is `None` if this kind of entry has none, or the viewer may not see it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Data {
    /// Its links are in `lists`.
    detail: EntryDetail,
    /// Why the viewer may not change it.
    locked: Option<String>,
    /// In the order of [`LISTS`].
    lists: Vec<Page<Link>>,
    answer: Option<Explanation>,
    holdings: Option<Page<Holding>>,
    reached: Option<Page<(String, Path)>>,
    holders: Option<Page<Holder>>,
    uses: Option<Page<PlacedLink>>,
    graph: Option<RoleGraph>,
    sessions: Option<Page<SessionInfo>>,
    this_session: Option<String>,
    password_expiry: Option<Timestamp>,
    secrets: Option<Vec<SecretInfo>>,
    history: Option<Page<AuditRecord>>,
}

impl Data {
    fn entry(&self) -> EntryRef {
        self.detail.entry.reference()
    }

    fn is_editable(&self) -> bool {
        self.locked.is_none()
    }
}

#[server(endpoint = "page/entry")]
#[authorize(rights = "console:read")]
pub async fn entry_page(address: String) -> Result<Screen, Failure> {
    let work: Work = Work::open(&address).await?;
    work.show(Content::Entry(Box::new(load::gather(&work).await?)))
}
