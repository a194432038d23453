//! Sessions, secrets and tenants, as the console shows them.

use serde::{Deserialize, Serialize};

use crate::Timestamp;

/// What a user has to do before the console lets them do anything else.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Duty {
    ChangePassword,
    AddSecondFactor,
}

/// Where a session was opened. The session store reads it from the session under [`Self::KEY`].
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct SessionOrigin {
    pub address: String,
    pub agent: String,
}

impl SessionOrigin {
    pub const KEY: &'static str = "grantline.origin";
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct SessionInfo {
    /// Names the session so that it can be ended. Nobody can sign in with it.
    pub handle: String,
    /// A bearer token, not a browser session.
    pub is_token: bool,
    pub created: Timestamp,
    pub expires: Timestamp,
    pub origin: SessionOrigin,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct SecretInfo {
    /// Names the secret so that it can be revoked. It reveals nothing of the secret.
    pub handle: String,
    pub created: Timestamp,
    pub last_used: Option<Timestamp>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct TenantInfo {
    pub name: String,
    pub disabled: bool,
    /// Whether anyone with a console right needs a second factor.
    pub requires_second_factor: bool,
    pub users: usize,
    pub clients: usize,
}
