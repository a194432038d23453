//! One of the demo's identities, as the pages show it.

use grantline_text::Message;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Member {
    pub id: String,
    /// Empty for the anonymous one.
    pub kind: String,
    pub holds: Message,
    pub is_current: bool,
}
