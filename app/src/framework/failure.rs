//! The error of every server function.

use std::fmt;

use grantline_text::{Message, msg};
use leptos::server_fn::codec::JsonEncoding;
use leptos::server_fn::error::{FromServerFnError, ServerFnErrorErr};
use serde::ser::SerializeStruct;
use serde::{Deserialize, Serialize, Serializer};

/// A refusal or a breakdown, in messages that are fit to show.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Failure {
    pub status: u16,
    pub faults: Vec<FormFault>,
    /// Seconds until a throttled caller may try again.
    pub retry_after: Option<u32>,
}

#[derive(Clone, Debug, Deserialize)]
pub struct FormFault {
    /// The name of the input that the message belongs beside.
    pub field: Option<String>,
    #[serde(rename = "coded")]
    pub message: Message,
}

/// A script reads `message`, which is English. The console words `coded` in the reader's language.
impl Serialize for FormFault {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let mut fields = out.serialize_struct("FormFault", 3)?;
        fields.serialize_field("field", &self.field)?;
        fields.serialize_field("message", &self.message.to_string())?;
        fields.serialize_field("coded", &self.message)?;
        fields.end()
    }
}

impl Failure {
    pub fn new(status: u16, message: Message) -> Self {
        Self { status, faults: vec![FormFault { field: None, message }], retry_after: None }
    }

    /// Reads the body of an error response, which a proxy or a middleware may have written.
    pub(super) fn from_response(status: u16, body: &str) -> Self {
        serde_json::from_str(body).unwrap_or_else(|_| {
            let cause: &str = body.trim();
            if (1..300).contains(&cause.len()) && !cause.starts_with(['<', '{']) {
                Self::new(status, msg!("server-answered", status, cause))
            } else {
                Self::new(status, msg!("server-answered-nothing", status))
            }
        })
    }

    pub fn messages(&self) -> Vec<Message> {
        self.faults.iter().map(|fault| fault.message.clone()).collect()
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sentences: Vec<String> = self.faults.iter().map(|fault| fault.message.to_string()).collect();
        out.write_str(&sentences.join(" "))
    }
}

impl FromServerFnError for Failure {
    type Encoder = JsonEncoding;

    fn from_server_fn_error(error: ServerFnErrorErr) -> Self {
        match error {
            ServerFnErrorErr::Args(cause)
            | ServerFnErrorErr::MissingArg(cause)
            | ServerFnErrorErr::Deserialization(cause) => Self::new(400, msg!("form-unreadable", cause)),
            _ => Self::new(500, msg!("server-could-not")),
        }
    }
}
