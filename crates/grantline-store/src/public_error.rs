//! The error that applications see. Its texts are English, and its shape is part of the public API.

use std::fmt;

use grantline_model::{Error as Internal, Field};
use serde::{Deserialize, Serialize};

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

/// Why the store refused or failed. No message holds database text or a secret.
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
    /// The database cannot be reached, read or written. Nothing was changed.
    #[error("{0}")]
    Unavailable(String),
}

impl Error {
    #[cold]
    pub(crate) fn of(error: Internal) -> Self {
        match error {
            Internal::Invalid(all) => Self::Invalid(
                all.iter().map(|one| Problem::new(one.row, one.field, one.message.to_string())).collect(),
            ),
            Internal::NotFound(message) => Self::NotFound(message.to_string()),
            Internal::Forbidden(message) => Self::Forbidden(message.to_string()),
            Internal::LockOut(message) => Self::LockOut(message.to_string()),
            Internal::Stale(message) => Self::Stale(message.to_string()),
            Internal::BadCredentials => Self::BadCredentials,
            Internal::Throttled { retry_after } => Self::Throttled { retry_after },
            other => Self::Unavailable(other.to_string()),
        }
    }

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
            Self::Throttled { .. } => 429,
            Self::Unavailable(_) => 503,
        }
    }
}

fn lines(problems: &[Problem]) -> String {
    problems.iter().map(Problem::to_string).collect::<Vec<String>>().join("\n")
}
