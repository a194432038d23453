//! Why the store refused or failed. No message holds database text or a secret.

use std::fmt;

use serde::{Deserialize, Serialize};

/// The form field or table column that a problem belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Field {
    Type,
    Id,
    Name,
    Email,
    Roles,
    Grants,
    Denials,
    Scope,
    Until,
    Disabled,
    Password,
    CurrentPassword,
    Code,
}

impl Field {
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Type => "type",
            Self::Id => "id",
            Self::Name => "name",
            Self::Email => "email",
            Self::Roles => "roles",
            Self::Grants => "grants",
            Self::Denials => "denials",
            Self::Scope => "scope",
            Self::Until => "until",
            Self::Disabled => "disabled",
            Self::Password => "password",
            Self::CurrentPassword => "current_password",
            Self::Code => "code",
        }
    }
}

/// One thing that is wrong with the input.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Problem {
    /// The row of an imported table.
    pub row: Option<u32>,
    pub field: Option<Field>,
    pub message: String,
}

impl Problem {
    pub fn new(row: Option<u32>, field: Option<Field>, message: impl Into<String>) -> Self {
        Self { row, field, message: message.into() }
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.row, self.field) {
            (Some(row), Some(field)) => write!(out, "row {row}, column {}: ", field.as_str())?,
            (Some(row), None) => write!(out, "row {row}: ")?,
            (None, _) => {}
        }
        out.write_str(&self.message)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The input is wrong, in all of these ways.
    #[error("{}", lines(.0))]
    Invalid(Vec<Problem>),
    #[error("{0}")]
    NotFound(String),
    /// The actor lacks a right, or the change would escalate.
    #[error("{0}")]
    Forbidden(String),
    /// The change would leave the tenant without a working admin.
    #[error("{0}")]
    LockOut(String),
    /// The change conflicts with a later one.
    #[error("{0}")]
    Stale(String),
    /// The tenant, the id or the proof is wrong. Which one is not told.
    #[error("the id or the credential is wrong")]
    BadCredentials,
    #[error("too many attempts: try again in {retry_after} seconds")]
    Throttled { retry_after: u32 },
    /// The queue for long work is full. Nothing was changed.
    #[error("the server has too much long work waiting: try again in a moment")]
    Busy,
    /// The database cannot be reached, read or written. Nothing was changed.
    #[error("{0}")]
    Unavailable(String),
}

impl Error {
    /// A single problem with one field.
    pub fn invalid(field: Field, message: impl Into<String>) -> Self {
        Self::Invalid(vec![Problem::new(None, Some(field), message)])
    }

    /// The HTTP status that fits.
    pub fn status(&self) -> u16 {
        match self {
            Self::Invalid(_) => 400,
            Self::BadCredentials => 401,
            Self::Forbidden(_) => 403,
            Self::NotFound(_) => 404,
            Self::LockOut(_) | Self::Stale(_) => 409,
            Self::Throttled { .. } | Self::Busy => 429,
            Self::Unavailable(_) => 503,
        }
    }
}

fn lines(problems: &[Problem]) -> String {
    problems.iter().map(Problem::to_string).collect::<Vec<String>>().join("\n")
}

/// Quotes text for a message: on one line, and cut after `most` characters.
pub fn quote(text: &str, most: usize) -> String {
    match text.char_indices().nth(most) {
        Some((end, _)) => format!("{:?}...", &text[..end]),
        None => format!("{text:?}"),
    }
}
