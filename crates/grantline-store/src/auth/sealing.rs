//! Encrypts values that have to be read back, and so cannot be hashed.
//!
//! A value is sealed for its *place*, a text that names its table, column and row, and opens nowhere
//! else. To seal another column, get a [`Sealer`] from the store wherever the column is read or
//! written, and add the column to `seal_plain_values` and `forget_secret_key` in `secret_key.rs`.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use grantline_model::Error;
use grantline_text::Message;
use ring::aead::{Aad, CHACHA20_POLY1305, LessSafeKey, NONCE_LEN, Nonce};
use ring::hkdf::{HKDF_SHA256, Prk, Salt};
use secrecy::SecretString;
use secrecy::zeroize::Zeroizing;

use super::secret::{Hash, random, spelt};
use crate::fault::{Fault, StoreResult};

/// Starts every sealed value. The nonce and the ciphertext follow, in base64.
pub(crate) const PREFIX: &str = "sealed:1:";

pub(crate) struct SecretKey {
    cipher: LessSafeKey,
    /// Tells this key from others, and nothing about it.
    pub(super) fingerprint: String,
}

impl SecretKey {
    pub(super) fn derive(material: &[u8]) -> StoreResult<Self> {
        let root: Prk = Salt::new(HKDF_SHA256, b"grantline secret key").extract(material);
        let failed = |_| Fault::Internal("a key could not be derived".to_owned());
        let cipher = LessSafeKey::new(root.expand(&[b"cipher"], &CHACHA20_POLY1305).map_err(failed)?.into());
        let mut fingerprint = Hash::default();
        root.expand(&[b"fingerprint"], HKDF_SHA256)
            .and_then(|bytes| bytes.fill(&mut fingerprint))
            .map_err(failed)?;
        Ok(Self { cipher, fingerprint: spelt(&fingerprint) })
    }

    fn open(&self, place: &str, stored: &str) -> Option<SecretString> {
        let mut bytes: Zeroizing<Vec<u8>> = URL_SAFE_NO_PAD.decode(stored.strip_prefix(PREFIX)?).ok()?.into();
        let (nonce, sealed) = bytes.split_first_chunk_mut::<NONCE_LEN>()?;
        let nonce = Nonce::assume_unique_for_key(*nonce);
        let plain: &[u8] = self.cipher.open_in_place(nonce, Aad::from(place), sealed).ok()?;
        Some(str::from_utf8(plain).ok()?.into())
    }
}

/// Seals with the database's own key. In a database that has none, values stay as they are.
#[derive(Clone, Copy)]
pub(crate) struct Sealer<'a>(Option<&'a SecretKey>);

impl<'a> Sealer<'a> {
    /// Refuses unless `key` is the one whose fingerprint the database holds.
    pub(super) fn new(key: Option<&'a SecretKey>, fingerprint: Option<&str>) -> Result<Self, Error> {
        let cause: &str = match (key.map(|key| key.fingerprint.as_str()), fingerprint) {
            (ours, stored) if ours == stored => return Ok(Self(key)),
            (None, _) => {
                "the database's stored keys are encrypted, and the secret key is missing: start with --secret-key-file"
            }
            (_, None) => "the database no longer uses the secret key that was given at start: start again",
            _ => {
                "the secret key is wrong: --secret-key-file must name the one with which the database's stored keys are encrypted"
            }
        };
        Err(Error::Unavailable(Message::plain(cause)))
    }

    /// The form in which to store a value.
    pub fn seal(self, place: &str, plain: &str) -> StoreResult<String> {
        let Some(key) = self.0 else { return Ok(plain.to_owned()) };
        let (nonce, mut bytes): ([u8; NONCE_LEN], Vec<u8>) = (random(), plain.into());
        key.cipher
            .seal_in_place_append_tag(Nonce::assume_unique_for_key(nonce), Aad::from(place), &mut bytes)
            .map_err(|_| Fault::Internal("a value could not be encrypted".to_owned()))?;
        Ok(format!("{PREFIX}{}", URL_SAFE_NO_PAD.encode([&nonce[..], &bytes].concat())))
    }

    pub fn open(self, place: &str, stored: &str) -> StoreResult<SecretString> {
        let plain: Option<SecretString> = match self.0 {
            Some(key) => key.open(place, stored),
            None => (!stored.starts_with(PREFIX)).then(|| stored.into()),
        };
        plain.ok_or_else(|| Fault::Corrupt(format!("{place} does not open with the secret key")))
    }
}
