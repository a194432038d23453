//! Generates an RSA key. The `rsa` crate does nothing else here: its signing is not constant-time
//! (RUSTSEC-2023-0071), so `ring` signs.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use rsa::RsaPrivateKey;
use rsa::pkcs1::EncodeRsaPrivateKey;
use rsa::rand_core::OsRng;
use rsa::traits::PublicKeyParts;
use secrecy::SecretString;

use crate::auth::secret::digest;
use crate::fault::{Fault, StoreResult};

const BITS: usize = 2048;

/// All of it in base64.
pub(super) struct NewKey {
    /// Its thumbprint (RFC 7638).
    pub id: String,
    pub secret: SecretString,
    pub modulus: String,
    pub exponent: String,
}

impl NewKey {
    /// The search for primes takes a while, so it runs on a thread for blocking work.
    pub async fn generate() -> StoreResult<Self> {
        let key: Option<Self> = tokio::task::spawn_blocking(Self::search).await?;
        key.ok_or_else(|| Fault::Internal("a signing key could not be generated".to_owned()))
    }

    fn search() -> Option<Self> {
        let key = RsaPrivateKey::new(&mut OsRng, BITS).ok()?;
        let [modulus, exponent] =
            [key.n(), key.e()].map(|number| URL_SAFE_NO_PAD.encode(number.to_bytes_be()));
        Some(Self {
            id: digest(&format!(r#"{{"e":"{exponent}","kty":"RSA","n":"{modulus}"}}"#)),
            secret: URL_SAFE_NO_PAD.encode(key.to_pkcs1_der().ok()?.as_bytes()).into(),
            modulus,
            exponent,
        })
    }
}
