//! Answers to "what can she do, who can do this, and why?".

use grantline_text::{Message, msg};
use serde::{Deserialize, Serialize};

use crate::{EntryRef, Scope, Timestamp};

/// The chain from a holder to a grant, a denial or a role.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Path {
    /// The roles passed through, the holder's own first. Empty if the link is the holder's own.
    pub roles: Vec<String>,
    pub scope: Scope,
    /// The earliest end along the chain.
    pub until: Option<Timestamp>,
}

impl Path {
    /// Where the link stands: `direct`, `role Editor` or `role Editor > Viewer`.
    pub fn message(&self) -> Message {
        if self.roles.is_empty() {
            msg!("model-source-direct")
        } else {
            msg!("model-source-role", roles = self.roles.join(" > "))
        }
    }

    /// [`Self::message`] in English. It skips the catalogue, as an export calls it for every row.
    pub fn source(&self) -> String {
        if self.roles.is_empty() { "direct".to_owned() } else { format!("role {}", self.roles.join(" > ")) }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Ruling {
    Granted,
    /// A denial applies, whether or not something grants the right.
    Denied,
    NotGranted,
    /// Only an owner-only grant applies, and the check names no owner or another one.
    NotOwner,
    Disabled,
    UnknownSubject,
    UnknownRight,
}

/// A decision about one subject and one right, with its reasons.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Explanation {
    pub subject: String,
    pub right: String,
    pub verdict: Ruling,
    /// The longest-lasting path that grants the right.
    pub grant: Option<Path>,
    /// The longest-lasting path that denies it.
    pub denial: Option<Path>,
    /// The whole answer, such as "Denied: role Editor grants A002, but it is denied to noah."
    pub sentence: Message,
}

impl Explanation {
    pub fn allowed(&self) -> bool {
        self.verdict == Ruling::Granted
    }
}

/// A right that is granted or denied to a user, client or role.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Holding {
    pub right: String,
    pub name: String,
    /// Whether it counts now. The grant's scope says for which resources.
    pub effective: bool,
    pub grant: Option<Path>,
    pub denial: Option<Path>,
}

/// Someone who holds a right or a role now.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Holder {
    pub who: EntryRef,
    pub name: String,
    pub path: Path,
}
