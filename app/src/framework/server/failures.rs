//! How the server builds failures, and answers with them.

use axum::Json;
use axum::http::{HeaderValue, StatusCode, header};
use axum::response::{IntoResponse, Response};
use grantline_model::limits::BUSY_RETRY_SECONDS;
use grantline_model::{Error, Problem};
use grantline_text::{Message, msg};

use crate::framework::failure::{Failure, FormFault};

/// The most problems of one file that a page lists.
const MOST_FAULTS: usize = 1_000;

impl Failure {
    /// A mistake in one input.
    pub fn field(name: &str, message: Message) -> Self {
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
        Self::new(status, msg!("server-broke"))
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
                let mut faults: Vec<FormFault> = problems.iter().take(MOST_FAULTS).map(fault).collect();
                if problems.len() > MOST_FAULTS {
                    let message = msg!("more-problems", count = problems.len() - MOST_FAULTS);
                    faults.push(FormFault { field: None, message });
                }
                Self { status: 400, faults, retry_after: None }
            }
            Error::Throttled { retry_after } => {
                Self { retry_after: Some(retry_after), ..Self::new(429, error.message().sentence()) }
            }
            Error::Busy => {
                Self { retry_after: Some(BUSY_RETRY_SECONDS), ..Self::new(429, error.message().sentence()) }
            }
            _ => Self::new(error.status(), error.message().sentence()),
        }
    }
}

impl From<grantline::Error> for Failure {
    fn from(error: grantline::Error) -> Self {
        Self::new(error.status().as_u16(), grantline_engine::message_of(&error.phrase()).sentence())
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

fn fault(problem: &Problem) -> FormFault {
    let field: Option<String> =
        problem.field.filter(|_| problem.row.is_none()).map(|it| it.as_str().to_owned());
    FormFault { field, message: problem.to_message().sentence() }
}
