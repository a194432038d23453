//! The error of every server function.

use std::fmt;

use leptos::server_fn::codec::JsonEncoding;
use leptos::server_fn::error::{FromServerFnError, ServerFnErrorErr};
use serde::{Deserialize, Serialize};

/// A refusal or a breakdown, in words that are fit to show.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Failure {
    pub status: u16,
    pub faults: Vec<Fault>,
    /// Seconds until a throttled caller may try again.
    pub retry_after: Option<u32>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Fault {
    /// The name of the input that the message belongs beside.
    pub field: Option<String>,
    pub message: String,
}

impl Failure {
    pub fn new(status: u16, message: impl Into<String>) -> Self {
        Self { status, faults: vec![Fault { field: None, message: message.into() }], retry_after: None }
    }

    /// Reads the body of an error response, which a proxy or a middleware may have written.
    pub fn from_response(status: u16, body: &str) -> Self {
        serde_json::from_str(body).unwrap_or_else(|_| {
            let body: &str = body.trim();
            let is_sentence: bool = (1..300).contains(&body.len()) && !body.starts_with(['<', '{']);
            let cause: &str = if is_sentence { body } else { "it gave no reason" };
            Self::new(status, format!("The server answered with status {status}: {cause}"))
        })
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let messages: Vec<&str> = self.faults.iter().map(|fault| fault.message.as_str()).collect();
        out.write_str(&messages.join(" "))
    }
}

impl FromServerFnError for Failure {
    type Encoder = JsonEncoding;

    fn from_server_fn_error(error: ServerFnErrorErr) -> Self {
        match error {
            ServerFnErrorErr::Args(cause)
            | ServerFnErrorErr::MissingArg(cause)
            | ServerFnErrorErr::Deserialization(cause) => {
                Self::new(400, format!("The form cannot be read: {cause}"))
            }
            _ => Self::new(500, "The server could not handle the request."),
        }
    }
}
