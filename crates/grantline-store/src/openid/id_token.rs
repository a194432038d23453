//! Signs ID tokens, and reads those that come back as hints.

use grantline_engine::snapshot::node::Node;
use grantline_model::{Error, Timestamp};
use jsonwebtoken::{Algorithm, DecodingKey, Header, Validation};
use serde::{Deserialize, Serialize};

use super::application::Application;
use super::claims::Claims;
use super::codes::CodeRequest;
use super::keys::PublicKey;
use crate::Store;
use crate::fault::{Fault, StoreResult};
use crate::sessions::TOKEN_SECONDS;

#[derive(Serialize)]
pub(super) struct IdToken {
    iss: String,
    aud: String,
    iat: Timestamp,
    exp: Timestamp,
    auth_time: Timestamp,
    #[serde(skip_serializing_if = "Option::is_none")]
    nonce: Option<String>,
    /// As text, because JavaScript would round the number.
    grantline_stamp: String,
    #[serde(flatten)]
    user: Claims,
}

impl IdToken {
    pub fn new(public_url: &str, application: &Application, user: &Node, request: &CodeRequest) -> Self {
        let now = Timestamp::now();
        Self {
            iss: super::issuer(public_url, application.tenant()),
            aud: request.client_id.clone(),
            iat: now,
            exp: now.plus(TOKEN_SECONDS),
            auth_time: request.signed_in,
            nonce: request.nonce.clone(),
            grantline_stamp: user.stamp.to_string(),
            user: Claims::of(&application.snapshot, user, &request.scope),
        }
    }
}

/// What an ID token of this server says about a past sign-in.
#[derive(Clone, Debug, Deserialize)]
pub struct Hint {
    pub iss: String,
    pub aud: String,
    pub sub: String,
    pub auth_time: Timestamp,
}

impl Store {
    pub(super) async fn sign(&self, token: &IdToken) -> StoreResult<String> {
        let (id, key) = self.signing_key().await?;
        let header = Header { kid: Some(id), ..Header::new(Algorithm::RS256) };
        jsonwebtoken::encode(&header, token, &key)
            .map_err(|error| Fault::Internal(format!("an ID token could not be signed: {error}")))
    }

    /// `None` unless a published key has signed it. It may have expired, so it proves nobody's identity.
    #[doc(hidden)]
    pub async fn read_hint(&self, token: &str) -> Result<Option<Hint>, Error> {
        let keys: Vec<PublicKey> = self.attempt(self.published_keys()).await?;
        Ok(verified(token, &keys))
    }
}

fn verified(token: &str, keys: &[PublicKey]) -> Option<Hint> {
    let id: String = jsonwebtoken::decode_header(token).ok()?.kid?;
    let key: &PublicKey = keys.iter().find(|key| key.id == id)?;
    let key = DecodingKey::from_rsa_components(&key.modulus, &key.exponent).ok()?;
    let mut rules = Validation::new(Algorithm::RS256);
    (rules.validate_exp, rules.validate_aud) = (false, false);
    Some(jsonwebtoken::decode(token, &key, &rules).ok()?.claims)
}
