//! Folding an id for a look-up, without allocating for ASCII.

use grantline_model::limits::ID_CHARS;

/// Calls `look_up` with the bytes of `grantline::fold(id)`.
#[inline]
pub(crate) fn with_key<T>(id: &str, look_up: impl FnOnce(&[u8]) -> T) -> T {
    let bytes: &[u8] = id.as_bytes();
    let needs_folding: bool =
        bytes.iter().fold(false, |found, byte| found | !byte.is_ascii() | byte.is_ascii_uppercase());
    if !needs_folding {
        return look_up(bytes);
    }
    let mut buffer: [u8; ID_CHARS] = [0; ID_CHARS];
    match buffer.get_mut(..bytes.len()) {
        Some(key) if bytes.is_ascii() => {
            key.copy_from_slice(bytes);
            key.make_ascii_lowercase();
            look_up(key)
        }
        _ => look_up(grantline::fold(id).as_bytes()),
    }
}
