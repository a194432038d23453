//! What comes of sending a form.

use serde::{Deserialize, Serialize};

use crate::address::Address;
use crate::failure::Failure;

/// The hidden field that names a form's server function.
pub const ACTION_FIELD: &str = "_action";
/// The hidden field that tells the forms of one page apart.
pub const KEY_FIELD: &str = "_form";

/// The answer of a server function that a form calls.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Outcome {
    pub destination: Destination,
    pub message: Message,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Destination {
    /// The form's own page, drawn again.
    #[default]
    Stay,
    /// The page in the `next` parameter, or else the home page.
    Onward,
    /// A further step on the way to the page in the `next` parameter.
    Step(String),
    Page(String),
}

impl Destination {
    /// Where a form on the page `from` leads. It is always a page of the console.
    pub fn resolve(&self, from: &Address) -> Address {
        let page: Option<Address> = match self {
            Self::Stay => Address::of_page(&from.to_string()),
            Self::Onward => Address::of_page(from.get("next")),
            Self::Step(path) => Address::of_page(path).map(|step| step.with("next", from.get("next"))),
            Self::Page(address) => Address::of_page(address),
        };
        page.unwrap_or_else(|| Address::parse("/"))
    }
}

/// What the next page tells the user, once.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Message {
    pub notice: Option<String>,
    /// The audit record of the change that was made.
    pub audit: Option<i64>,
    /// Remarks that stay in view, such as how a file was read.
    pub notes: Vec<String>,
    pub reveal: Option<Reveal>,
}

/// Secrets that are shown this once. They are kept nowhere, so they go with [`Destination::Stay`].
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Reveal {
    pub title: String,
    pub advice: String,
    pub values: Vec<String>,
}

impl std::fmt::Debug for Reveal {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str(&self.title)
    }
}

/// A form that was refused, with what was typed into it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Rejection {
    pub failure: Failure,
    typed: Vec<(String, String)>,
}

impl Rejection {
    /// Passwords, secrets, tokens and one-time codes are forgotten here.
    pub fn new(failure: Failure, mut typed: Vec<(String, String)>) -> Self {
        typed.retain(|(name, _)| {
            !["password", "secret", "token", "code"].iter().any(|end| name.ends_with(end))
        });
        Self { failure, typed }
    }

    pub fn typed(&self, name: &str) -> Option<&str> {
        self.typed.iter().find(|(key, _)| key == name).map(|(_, value)| value.as_str())
    }

    /// Whether this value was sent in the list `name[..]`.
    pub fn listed(&self, name: &str, value: &str) -> bool {
        self.place(name, value).is_some()
    }

    /// What stood in the brackets where this value was sent as `name[..]`.
    pub fn place(&self, name: &str, value: &str) -> Option<&str> {
        let mut keys = self.typed.iter().filter(|(_, sent)| sent == value).map(|(key, _)| key);
        keys.find_map(|key| key.strip_prefix(name)?.strip_prefix('[')?.strip_suffix(']'))
    }
}

/// What the last form leaves on the page that follows it.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Feedback {
    pub message: Message,
    pub rejection: Option<Rejection>,
}

impl From<Message> for Feedback {
    fn from(message: Message) -> Self {
        Self { message, rejection: None }
    }
}

impl From<Rejection> for Feedback {
    fn from(rejection: Rejection) -> Self {
        Self { message: Message::default(), rejection: Some(rejection) }
    }
}
