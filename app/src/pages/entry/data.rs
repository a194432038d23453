//! What an entry's page shows.

use grantline_model::{
    AuditRecord, EntryDetail, Explanation, Holder, Holding, Link, List, Page, Path, PlacedLink, RoleGraph,
    SecretInfo, SessionInfo, Timestamp,
};
use grantline_text::Message;
use serde::{Deserialize, Serialize};

use super::openid::OpenIdData;
use crate::pages::applications::FunctionRow;
use crate::routes;
use crate::ui::Pager;

pub const LISTS: [(List, Pager); 3] = [
    (List::Roles, Pager::new(routes::Entry::roles, 10, "roles")),
    (List::Grants, Pager::new(routes::Entry::grants, 10, "grants")),
    (List::Denials, Pager::new(routes::Entry::denials, 10, "denials")),
];
pub const HOLDINGS: Pager = Pager::new(routes::Entry::rights, 20, "rights");
pub const REACHED: Pager = Pager::new(routes::Entry::reached, 10, "reached");
pub const HOLDERS: Pager = Pager::new(routes::Entry::holders, 10, "holders");
pub const FUNCTIONS: Pager = Pager::new(routes::Entry::functions, 10, "functions");
pub const USES: Pager = Pager::new(routes::Entry::uses, 10, "uses");
pub const SESSIONS: Pager = Pager::new(routes::Entry::sessions, 10, "sessions");
pub const HISTORY: Pager = Pager::new(routes::Entry::history, 8, "history");

/// A part is `None` if this kind of entry has none, or the viewer may not see it.
#[derive(Serialize, Deserialize)]
pub struct EntryData {
    /// Its links are in `lists`.
    pub detail: EntryDetail,
    /// Why the viewer may not change it.
    pub locked: Option<Vec<Message>>,
    /// In the order of [`LISTS`].
    pub lists: Vec<Page<Link>>,
    pub answer: Option<Explanation>,
    pub holdings: Option<Page<Holding>>,
    pub reached: Option<Page<(String, Path)>>,
    pub holders: Option<Page<Holder>>,
    pub functions: Page<FunctionRow>,
    pub uses: Option<Page<PlacedLink>>,
    pub graph: Option<RoleGraph>,
    pub sessions: Option<Page<SessionInfo>>,
    pub this_session: Option<String>,
    pub password_expiry: Option<Timestamp>,
    pub secrets: Option<Vec<SecretInfo>>,
    pub openid: Option<OpenIdData>,
    pub history: Option<Page<AuditRecord>>,
}
