//! The one way in which ids and codes compare.

use std::borrow::Cow;

use caseless::Caseless;
use unicode_normalization::UnicodeNormalization;

/// The form in which ids, codes and emails compare: NFKC with Unicode case folding.
///
/// Folding twice changes nothing more. ASCII text with no capital is not copied.
///
/// ```
/// use grantline::fold;
///
/// assert_eq!(fold("Ａ００２"), "a002");
/// assert_eq!(fold("STRASSE"), fold("Straße"));
/// ```
pub fn fold(text: &str) -> Cow<'_, str> {
    if !text.is_ascii() {
        // Compatibility caseless matching (Unicode section 3.13), composed at the end. Case folding
        // runs twice because decomposing can uncover capitals, as in U+3392 SQUARE MHZ.
        Cow::Owned(text.nfd().default_case_fold().nfkd().default_case_fold().nfkc().collect())
    } else if text.bytes().any(|byte| byte.is_ascii_uppercase()) {
        Cow::Owned(text.to_ascii_lowercase())
    } else {
        Cow::Borrowed(text)
    }
}
