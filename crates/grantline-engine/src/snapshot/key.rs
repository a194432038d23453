//! Folding text that anyone may have sent, for a look-up.

use std::borrow::Cow;

use grantline_model::limits::{ID_CHARS, LOOKUP_BYTES};

/// [`grantline::fold`] with a bound on its work, which matters as one letter can fold to eighteen.
/// Text that is too long to name anything becomes a NUL, which no id, name or email holds.
pub fn fold_input(text: &str) -> Cow<'_, str> {
    if text.len() > LOOKUP_BYTES { Cow::Borrowed("\0") } else { grantline::fold(text) }
}

/// Calls `look_up` with the bytes of [`fold_input`]. For an ASCII id it does not allocate.
#[inline]
pub fn with_key<T>(id: &str, look_up: impl FnOnce(&[u8]) -> T) -> T {
    let bytes: &[u8] = id.as_bytes();
    if bytes.len() > ID_CHARS || !bytes.is_ascii() {
        return look_up(fold_input(id).as_bytes());
    }
    if !bytes.iter().any(u8::is_ascii_uppercase) {
        return look_up(bytes);
    }
    let mut buffer: [u8; ID_CHARS] = [0; ID_CHARS];
    let key: &mut [u8] = &mut buffer[..bytes.len()];
    key.copy_from_slice(bytes);
    key.make_ascii_lowercase();
    look_up(key)
}
