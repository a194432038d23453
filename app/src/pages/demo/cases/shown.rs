//! What the browser knows of a case.

use grantline_text::Message;
use serde::{Deserialize, Serialize};

/// The header that the custom check wants, and a value for it.
pub const TICKET: (&str, &str) = ("x-change-ticket", "DEMO-1");

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ShownCase {
    pub name: String,
    pub about: Message,
    pub source: String,
    pub takes_ticket: bool,
}
