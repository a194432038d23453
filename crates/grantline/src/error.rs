//! Why a request is not served.

use std::borrow::Cow;

use http::StatusCode;

use crate::ProviderError;

/// A refusal, or a failure that kept a rule from being decided.
///
/// Its text is safe to show to the caller: what a provider or session store said goes to the log.
///
/// ```
/// use grantline::{Error, Forbidden, ProviderError};
///
/// assert_eq!(Error::from(Forbidden::new("not yours")).status(), 403);
/// let outage = Error::from(ProviderError::unavailable("db.internal refused the connection"));
/// assert_eq!(outage.status(), 503);
/// assert!(!outage.to_string().contains("db.internal"));
/// ```
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Nobody is signed in: 401.
    #[error("nobody is signed in")]
    Unauthenticated,
    /// The caller is signed in and may not do this: 403.
    #[error(transparent)]
    Forbidden(#[from] Forbidden),
    /// The provider, the token verifier or the session store failed: 503 or 500.
    #[error("access cannot be checked at the moment")]
    Provider(#[source] ProviderError),
    /// The application is put together wrongly, as with a missing layer or provider: 500.
    #[error("{0}")]
    Setup(String),
}

impl Error {
    /// The HTTP status that fits.
    pub fn status(&self) -> StatusCode {
        match self {
            Self::Unauthenticated => StatusCode::UNAUTHORIZED,
            Self::Forbidden(_) => StatusCode::FORBIDDEN,
            Self::Provider(error) if error.is_unavailable() => StatusCode::SERVICE_UNAVAILABLE,
            Self::Provider(_) | Self::Setup(_) => StatusCode::INTERNAL_SERVER_ERROR,
        }
    }

    pub(crate) fn unauthenticated() -> Self {
        Self::Unauthenticated.raised()
    }

    pub(crate) fn setup(message: impl Into<String>) -> Self {
        let message: String = message.into();
        tracing::error!(cause = ?message, "authorization is set up wrongly");
        Self::Setup(message).raised()
    }

    /// Tells the current request of this error. A server function converts it to its own error type,
    /// after which only the request can still tell its status.
    fn raised(self) -> Self {
        #[cfg(feature = "leptos")]
        crate::web::remember(&self);
        self
    }
}

impl From<ProviderError> for Error {
    fn from(error: ProviderError) -> Self {
        tracing::error!(cause = ?error.to_string(), "access cannot be checked");
        Self::Provider(error).raised()
    }
}

/// A 403 with a message for the caller, for checks made in code.
///
/// Return it from a handler, or pass it on with `?` or `into()` in a server function.
///
/// ```
/// use grantline::{Forbidden, WebUser, authorize};
///
/// #[authorize]
/// async fn close_books(user: WebUser) -> Result<&'static str, Forbidden> {
///     if user.tenant() == "trial" {
///         return Err(Forbidden::new("a trial cannot close its books"));
///     }
///     Ok("closed")
/// }
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Forbidden {
    message: Cow<'static, str>,
}

impl Forbidden {
    /// A refusal whose text is this message.
    pub fn new(message: impl Into<Cow<'static, str>>) -> Self {
        let refusal: Self = Self { message: message.into() };
        Error::Forbidden(refusal.clone()).raised();
        refusal
    }
}
