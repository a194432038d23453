//! How the server builds outcomes and failures.

use axum::Json;
use axum::http::{HeaderValue, StatusCode, header};
use axum::response::{IntoResponse, Response};
use grantline_model::{Applied, Error, Problem};

use crate::failure::{Failure, Fault};
use crate::outcome::{Destination, Outcome, Reveal};

/// The most problems of one file that a page lists.
const MOST_FAULTS: usize = 1_000;

impl Outcome {
    pub fn notice(text: impl Into<String>) -> Self {
        let mut outcome: Self = Self::default();
        outcome.message.notice = Some(text.into());
        outcome
    }

    /// Reports a change in these words, unless it changed nothing.
    pub fn applied(applied: &Applied, text: impl Into<String>) -> Self {
        let mut outcome: Self = if applied.summary.is_empty() {
            Self::notice("Nothing needed changing.")
        } else {
            Self::notice(text)
        };
        outcome.message.audit = applied.audit;
        outcome
    }

    pub fn reveal(title: &str, advice: &str, values: Vec<String>) -> Self {
        let mut outcome: Self = Self::default();
        outcome.message.reveal = Some(Reveal { title: title.to_owned(), advice: advice.to_owned(), values });
        outcome
    }

    #[must_use]
    pub fn then(self, destination: Destination) -> Self {
        Self { destination, ..self }
    }
}

impl Failure {
    /// A mistake in one input.
    pub fn field(name: &str, message: impl Into<String>) -> Self {
        Self::new(400, message).beside(name)
    }

    /// Moves every message beside this input, for a form that has no other.
    #[must_use]
    pub fn beside(mut self, name: &str) -> Self {
        if self.status == 400 {
            self.faults.iter_mut().for_each(|fault| fault.field = Some(name.to_owned()));
        }
        self
    }

    /// A breakdown whose cause is for the log alone.
    pub fn broken(status: u16, cause: &dyn std::fmt::Display) -> Self {
        tracing::error!(cause = ?cause.to_string(), "a console request failed");
        Self::new(status, "The server cannot handle this request now. Its log has the cause.")
    }

    pub fn status_code(&self) -> StatusCode {
        StatusCode::from_u16(self.status).unwrap_or(StatusCode::INTERNAL_SERVER_ERROR)
    }

    /// Gives a response this failure's status and `Retry-After`.
    pub fn stamp(&self, response: &mut Response) {
        *response.status_mut() = self.status_code();
        if let Some(seconds) = self.retry_after {
            response.headers_mut().insert(header::RETRY_AFTER, HeaderValue::from(seconds));
        }
    }
}

impl IntoResponse for Failure {
    fn into_response(self) -> Response {
        let mut response: Response = Json(&self).into_response();
        self.stamp(&mut response);
        response
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::Invalid(problems) => {
                let mut faults: Vec<Fault> = problems.iter().take(MOST_FAULTS).map(fault).collect();
                if problems.len() > MOST_FAULTS {
                    let more: usize = problems.len() - MOST_FAULTS;
                    let message: String =
                        format!("And {more} more. `grantline import --dry-run` lists them all.");
                    faults.push(Fault { field: None, message });
                }
                Self { status: 400, faults, retry_after: None }
            }
            Error::Throttled { retry_after } => {
                Self { retry_after: Some(retry_after), ..Self::new(429, sentence(&error.to_string())) }
            }
            _ => Self::new(error.status(), sentence(&error.to_string())),
        }
    }
}

impl From<grantline::Error> for Failure {
    fn from(error: grantline::Error) -> Self {
        Self::new(error.status().as_u16(), sentence(&error.to_string()))
    }
}

impl From<tower_sessions::session::Error> for Failure {
    fn from(error: tower_sessions::session::Error) -> Self {
        Self::broken(503, &error)
    }
}

impl From<tokio::task::JoinError> for Failure {
    fn from(error: tokio::task::JoinError) -> Self {
        Self::broken(500, &error)
    }
}

fn fault(problem: &Problem) -> Fault {
    let field: Option<String> =
        problem.field.filter(|_| problem.row.is_none()).map(|it| it.as_str().to_owned());
    Fault { field, message: sentence(&problem.to_string()) }
}

/// Gives a message a full stop, and a capital unless it may begin with someone's id.
pub fn sentence(message: &str) -> String {
    const OPENINGS: &str = "a an the this that these there it no not nobody nothing only too \
        you your sign row user client role roles right tenant choose change set add access";
    let mut text: String = message.to_owned();
    let first: &str = message.split([' ', ':']).next().unwrap_or_default();
    if OPENINGS.split_whitespace().any(|word| word == first) {
        text[..1].make_ascii_uppercase();
    }
    if !text.ends_with(['.', '?']) {
        text.push('.');
    }
    text
}
