//! Who is calling.

mod any;
mod builtin;

use serde::Serialize;
use serde::de::DeserializeOwned;

pub use any::AnyIdentity;
#[cfg(feature = "axum")]
pub(crate) use any::Fields;
pub use builtin::{AppClient, WebUser};

/// The tenant of an identity that names no other.
///
/// ```
/// assert_eq!(grantline::WebUser::new("maya").tenant(), grantline::DEFAULT_TENANT);
/// ```
pub const DEFAULT_TENANT: &str = "default";

/// A kind of caller. [`WebUser`] and [`AppClient`] are built in; implement this to add your own.
///
/// The value is kept in the session, so its serialized form must stay readable across releases.
///
/// ```
/// use grantline::{Current, Identity, authorize};
///
/// #[derive(serde::Serialize, serde::Deserialize)]
/// struct Partner {
///     id: String,
///     company: String,
/// }
///
/// impl Identity for Partner {
///     const KIND: &'static str = "Partner";
///
///     fn id(&self) -> &str {
///         &self.id
///     }
/// }
///
/// #[authorize(identity = Partner)]
/// async fn price_list(Current(partner): Current<Partner>) -> String {
///     format!("Prices for {}", partner.company)
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an identity type: write `WebUser`, `AppClient` or a type that implements `Identity`",
    label = "not an identity type"
)]
pub trait Identity: Serialize + DeserializeOwned + Send + Sync + 'static {
    /// The name of this kind, which no other type may have. Usually the type's name.
    const KIND: &'static str;

    /// The sign-in id, which `users` matches.
    fn id(&self) -> &str;

    /// The tenant. By default, [`DEFAULT_TENANT`].
    fn tenant(&self) -> &str {
        DEFAULT_TENANT
    }

    /// The display name, which decides nothing. By default, the id.
    fn name(&self) -> &str {
        self.id()
    }

    /// The roles given at sign-in. With `Some`, even of none, `roles` is decided without a provider.
    /// By default, `None`.
    fn roles(&self) -> Option<&[String]> {
        None
    }

    /// A fingerprint of the credentials at sign-in. The session ends once the provider has another
    /// one for the account. By default, `None`, and `login` then takes the one that the provider has.
    fn stamp(&self) -> Option<u64> {
        None
    }
}
