//! Why a request is not served.

use std::borrow::Cow;

use http::StatusCode;

use crate::ProviderError;
use crate::wording::{Phrase, phrase};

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
#[error("{}", self.phrase())]
#[non_exhaustive]
pub enum Error {
    /// Nobody is signed in: 401.
    Unauthenticated,
    /// The caller is signed in and may not do this: 403.
    #[error(transparent)]
    Forbidden(#[from] Forbidden),
    /// The provider, the token verifier or the session store failed: 503 or 500.
    Provider(#[source] ProviderError),
    /// The application is put together wrongly, as with a missing layer or provider: 500.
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

    /// Its text, as a value that can be shown in another language.
    #[doc(hidden)]
    pub fn phrase(&self) -> Phrase {
        match self {
            Self::Unauthenticated => phrase!("guard-unauthenticated"),
            Self::Forbidden(forbidden) => forbidden.phrase(),
            Self::Provider(_) => phrase!("guard-unavailable"),
            Self::Setup(message) => Phrase::plain(message),
        }
    }

    pub(crate) fn unauthenticated() -> Self {
        Self::Unauthenticated.recorded()
    }

    pub(crate) fn setup(message: impl Into<String>) -> Self {
        let message: String = message.into();
        tracing::error!(cause = ?message, "authorization is set up wrongly");
        Self::Setup(message).recorded()
    }

    /// Records this error in the current request. A server function converts it to its own error type,
    /// which has no status, so `AuthLayer` takes the 401 or 403 from this record.
    fn recorded(self) -> Self {
        #[cfg(feature = "leptos")]
        crate::web::remember(&self);
        self
    }
}

impl From<ProviderError> for Error {
    fn from(error: ProviderError) -> Self {
        tracing::error!(cause = ?error.to_string(), "access cannot be checked");
        Self::Provider(error).recorded()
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
#[derive(Clone, Debug, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Forbidden {
    message: Phrase,
}

impl Forbidden {
    /// A refusal whose text is this message.
    pub fn new(message: impl Into<Cow<'static, str>>) -> Self {
        Self::from_phrase(Phrase::plain(message.into()))
    }

    /// Its text, as a value that can be shown in another language. The text given to `new` stays as it is.
    #[doc(hidden)]
    pub fn phrase(&self) -> Phrase {
        self.message.clone()
    }

    pub(crate) fn from_phrase(message: Phrase) -> Self {
        let forbidden = Self { message };
        Error::Forbidden(forbidden.clone()).recorded();
        forbidden
    }
}

/// Two refusals are equal if they read the same, whether the library or the application made them.
impl PartialEq for Forbidden {
    fn eq(&self, other: &Self) -> bool {
        self.to_string() == other.to_string()
    }
}
