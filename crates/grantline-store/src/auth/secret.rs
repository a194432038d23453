//! Random secrets, and the hashes under which they are stored.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use secrecy::SecretString;
use sha2::{Digest, Sha256};

#[expect(clippy::expect_used, reason = "without the system's randomness nothing can be done safely")]
pub(crate) fn random<const BYTES: usize>() -> [u8; BYTES] {
    let mut bytes: [u8; BYTES] = [0; BYTES];
    getrandom::fill(&mut bytes).expect("the operating system gives no random bytes");
    bytes
}

/// 256 random bits, safe in a URL.
pub fn secret_token() -> SecretString {
    URL_SAFE_NO_PAD.encode(random::<32>()).into()
}

/// The prefix lets secret scanners find it, and keeps it from being read as a command's flag.
pub(crate) fn client_secret() -> SecretString {
    format!("gls_{}", URL_SAFE_NO_PAD.encode(random::<32>())).into()
}

/// A name for a row that cannot be guessed.
pub(crate) fn random_handle() -> String {
    format!("{:032x}", u128::from_le_bytes(random()))
}

pub(crate) type Hash = [u8; 32];

pub(crate) fn hash(bytes: &[u8]) -> Hash {
    Sha256::digest(bytes).into()
}

pub(crate) fn spelt(hash: &Hash) -> String {
    URL_SAFE_NO_PAD.encode(hash)
}

/// The stored form of a random secret. It cannot be guessed, so a fast hash is enough.
pub(crate) fn digest(secret: &str) -> String {
    spelt(&hash(secret.as_bytes()))
}
