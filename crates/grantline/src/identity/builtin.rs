//! The two kinds that every application has.

use std::borrow::Cow;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::any::Fields;
use crate::{AnyIdentity, DEFAULT_TENANT, Identity};

macro_rules! built_in_kind {
    ($(#[$doc:meta])* $kind:ident) => {
        $(#[$doc])*
        #[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
        pub struct $kind {
            tenant: String,
            id: String,
            name: Option<String>,
            roles: Option<Vec<String>>,
            stamp: Option<u64>,
        }

        impl $kind {
            /// The identity with this sign-in id in the default tenant.
            pub fn new(id: impl Into<String>) -> Self {
                Self { tenant: DEFAULT_TENANT.to_owned(), id: id.into(), name: None, roles: None, stamp: None }
            }

            /// Sets the tenant.
            #[must_use]
            pub fn with_tenant(self, tenant: impl Into<String>) -> Self {
                Self { tenant: tenant.into(), ..self }
            }

            /// Sets the display name.
            #[must_use]
            pub fn with_name(self, name: impl Into<String>) -> Self {
                Self { name: Some(name.into()).filter(|name| *name != self.id), ..self }
            }

            /// Gives roles, for an application with no provider. Where there is one they are ignored,
            /// so that taking a role away there reaches those who are signed in.
            #[must_use]
            pub fn with_roles(self, roles: impl IntoIterator<Item = impl Into<String>>) -> Self {
                Self { roles: Some(roles.into_iter().map(Into::into).collect()), ..self }
            }

            /// Sets the fingerprint of the credentials: see [`Identity::stamp`].
            #[must_use]
            pub fn with_stamp(self, stamp: u64) -> Self {
                Self { stamp: Some(stamp), ..self }
            }

            /// The sign-in id.
            pub fn id(&self) -> &str {
                &self.id
            }

            /// The tenant.
            pub fn tenant(&self) -> &str {
                &self.tenant
            }

            /// The display name, or the id if none was set.
            pub fn name(&self) -> &str {
                self.name.as_deref().unwrap_or(&self.id)
            }

            pub(super) fn from_fields(fields: &Fields) -> Self {
                Self {
                    tenant: fields.tenant.clone(),
                    id: fields.id.clone(),
                    name: (fields.name != fields.id).then(|| fields.name.clone()),
                    roles: fields.roles.clone(),
                    stamp: fields.stamp,
                }
            }
        }

        impl Identity for $kind {
            const KIND: &'static str = stringify!($kind);

            fn id(&self) -> &str {
                &self.id
            }

            fn tenant(&self) -> &str {
                &self.tenant
            }

            fn name(&self) -> &str {
                Self::name(self)
            }

            fn roles(&self) -> Option<&[String]> {
                self.roles.as_deref()
            }

            fn stamp(&self) -> Option<u64> {
                self.stamp
            }
        }

        impl From<$kind> for AnyIdentity {
            fn from(identity: $kind) -> Self {
                let $kind { tenant, id, name, roles, stamp } = identity;
                let name: String = name.unwrap_or_else(|| id.clone());
                Self(Arc::new(Fields { kind: Cow::Borrowed($kind::KIND), tenant, id, name, roles, stamp, custom: None }))
            }
        }
    };
}

built_in_kind! {
    /// A person. As an axum extractor it gives a 401 to the anonymous and a 403 to other kinds.
    ///
    /// ```
    /// let user = grantline::WebUser::new("maya").with_tenant("acme").with_name("Maya");
    /// assert_eq!((user.tenant(), user.id(), user.name()), ("acme", "maya", "Maya"));
    /// ```
    WebUser
}

built_in_kind! {
    /// A program. As an axum extractor it gives a 401 to the anonymous and a 403 to other kinds.
    ///
    /// ```
    /// let client = grantline::AppClient::new("app-reports");
    /// assert_eq!((client.tenant(), client.name()), ("default", "app-reports"));
    /// ```
    AppClient
}
