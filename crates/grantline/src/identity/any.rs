//! An identity of any kind.

use std::any::{Any, TypeId};
use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::{AppClient, Error, Identity, WebUser};

/// An identity whose kind is known only at run time. It is cheap to clone, and an axum extractor.
///
/// ```
/// use grantline::{AnyIdentity, AppClient, WebUser};
///
/// let who: AnyIdentity = WebUser::new("maya").with_name("Maya").into();
/// assert_eq!((who.kind(), who.id(), who.name()), ("WebUser", "maya", "Maya"));
/// assert!(who.downcast::<WebUser>().is_some());
/// assert!(who.downcast::<AppClient>().is_none());
/// ```
#[derive(Clone)]
pub struct AnyIdentity(pub(crate) Arc<Fields>);

/// Sessions hold this, so its serialized form is a storage format.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Fields {
    pub(super) kind: Cow<'static, str>,
    pub(super) tenant: String,
    pub(super) id: String,
    pub(super) name: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) roles: Option<Vec<String>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) stamp: Option<u64>,
    /// The whole value of an application's own kind, as JSON.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) custom: Option<String>,
}

impl AnyIdentity {
    /// Erases the type of an identity. The built-in kinds also convert with `From`.
    ///
    /// # Errors
    /// If the value cannot be serialized, or its type claims the `KIND` of a built-in one.
    pub fn new<I: Identity>(identity: &I) -> Result<Self, Error> {
        let is_built_in: bool =
            [TypeId::of::<WebUser>(), TypeId::of::<AppClient>()].contains(&TypeId::of::<I>());
        if !is_built_in && is_built_in_kind(I::KIND) {
            return Err(Error::setup(format!(
                "the kind {:?} is built in: give the identity another KIND",
                I::KIND
            )));
        }
        let custom: Option<String> =
            (!is_built_in).then(|| serde_json::to_string(identity)).transpose().map_err(|_| {
                Error::setup(format!("an identity of kind {:?} cannot be written as JSON", I::KIND))
            })?;
        Ok(Self(Arc::new(Fields {
            kind: Cow::Borrowed(I::KIND),
            tenant: identity.tenant().to_owned(),
            id: identity.id().to_owned(),
            name: identity.name().to_owned(),
            roles: identity.roles().map(<[String]>::to_vec),
            stamp: identity.stamp(),
            custom,
        })))
    }

    /// The [`Identity::KIND`] of its type.
    pub fn kind(&self) -> &str {
        &self.0.kind
    }

    /// The tenant.
    pub fn tenant(&self) -> &str {
        &self.0.tenant
    }

    /// The sign-in id.
    pub fn id(&self) -> &str {
        &self.0.id
    }

    /// The display name at sign-in.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// The roles given at sign-in.
    pub fn roles(&self) -> &[String] {
        self.0.roles.as_deref().unwrap_or_default()
    }

    /// The fingerprint of the credentials at sign-in.
    pub fn stamp(&self) -> Option<u64> {
        self.0.stamp
    }

    /// The identity as its own type. `None` if it is of another kind, or the type can no longer read it.
    pub fn downcast<I: Identity>(&self) -> Option<I> {
        if self.kind() != I::KIND {
            return None;
        }
        if let Some(json) = &self.0.custom {
            return serde_json::from_str(json).ok();
        }
        let mut typed: Option<I> = None;
        let slot: &mut dyn Any = &mut typed;
        if let Some(user) = slot.downcast_mut::<Option<WebUser>>() {
            *user = Some(WebUser::from_fields(&self.0));
        } else if let Some(client) = slot.downcast_mut::<Option<AppClient>>() {
            *client = Some(AppClient::from_fields(&self.0));
        }
        typed
    }

    pub(crate) fn is_built_in(&self) -> bool {
        is_built_in_kind(self.kind())
    }

    pub(crate) fn carries_roles(&self) -> bool {
        self.0.roles.is_some()
    }

    #[cfg(feature = "axum")]
    pub(crate) fn set_stamp(&mut self, stamp: Option<u64>) {
        Arc::make_mut(&mut self.0).stamp = stamp;
    }

    pub(crate) fn drop_roles(&mut self) {
        if self.carries_roles() {
            Arc::make_mut(&mut self.0).roles = None;
        }
    }
}

fn is_built_in_kind(kind: &str) -> bool {
    kind == WebUser::KIND || kind == AppClient::KIND
}

/// Leaves out the stamp and an application's own fields, which may be secret.
impl fmt::Debug for AnyIdentity {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct(self.kind())
            .field("tenant", &self.tenant())
            .field("id", &self.id())
            .finish_non_exhaustive()
    }
}
