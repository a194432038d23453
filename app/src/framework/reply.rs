//! The answer of a server function that a form calls.

use grantline_model::Applied;
use grantline_text::{Message, msg};
use serde::{Deserialize, Serialize, Serializer};
use serde_json::{Value, json};

use super::address::Address;

/// Where a form leads, and what is said there. The default stays on the page and says nothing.
#[derive(Clone, Default, Deserialize)]
pub struct Reply {
    pub destination: Destination,
    #[serde(rename = "coded")]
    pub notices: Notices,
}

/// It is always a page of the console: any other address leads to the home page.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Destination {
    /// The form's own page, drawn again.
    #[default]
    Stay,
    /// The page in the `next` parameter, or else the home page.
    Onward,
    /// A further step on the way to the page in the `next` parameter.
    Step(Address),
    Page(Address),
}

/// What the next page tells the user, once.
#[derive(Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Notices {
    pub notice: Option<Message>,
    /// The audit record of the change that was made.
    pub audit: Option<i64>,
    /// Remarks that stay in view, such as how a file was read.
    pub notes: Vec<Message>,
    pub reveal: Option<Reveal>,
}

/// Secrets that are shown this once. They are kept nowhere, so they go with [`Destination::Stay`].
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Reveal {
    pub title: Message,
    pub advice: Message,
    pub values: Vec<String>,
}

impl Reply {
    pub fn notice(notice: Message) -> Self {
        Self::saying(Notices { notice: Some(notice), ..Notices::default() })
    }

    /// Reports a change with this notice, unless it changed nothing.
    pub fn applied(applied: &Applied, notice: Message) -> Self {
        let notice: Message =
            if applied.summary.is_empty() { msg!("nothing-needed-changing") } else { notice };
        Self::saying(Notices { notice: Some(notice), audit: applied.audit, ..Notices::default() })
    }

    pub fn reveal(title: Message, advice: Message, values: Vec<String>) -> Self {
        Self::saying(Notices { reveal: Some(Reveal { title, advice, values }), ..Notices::default() })
    }

    fn saying(notices: Notices) -> Self {
        Self { destination: Destination::Stay, notices }
    }

    #[must_use]
    pub fn then(self, destination: Destination) -> Self {
        Self { destination, ..self }
    }

    #[must_use]
    pub fn then_open(self, page: impl Into<Address>) -> Self {
        self.then(Destination::Page(page.into()))
    }
}

/// A script reads `message`, which is English. The console words `coded` in the reader's language.
impl Serialize for Reply {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let Notices { notice, audit, notes, reveal } = &self.notices;
        let english = |Reveal { title, advice, values }: &Reveal| json!({ "title": title.to_string(), "advice": advice.to_string(), "values": values });
        let message: Value = json!({
            "notice": notice.as_ref().map(Message::to_string),
            "audit": audit,
            "notes": notes.iter().map(Message::to_string).collect::<Vec<String>>(),
            "reveal": reveal.as_ref().map(english),
        });
        json!({ "destination": self.destination, "message": message, "coded": self.notices }).serialize(out)
    }
}
