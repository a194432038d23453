//! JSON numbers as text. The digits are moved, never computed: a float would round one id to another.

use grantline_model::limits::LOOKUP_BYTES;

/// The shortest spelling without an exponent, so `42`, `42.0` and `4.2e1` are all `42`.
/// There is none for a number that is too long to name anything.
pub fn canonical(written: &str) -> Option<String> {
    let (sign, unsigned): (&str, &str) = written.strip_prefix('-').map_or(("", written), |rest| ("-", rest));
    let (mantissa, exponent): (&str, &str) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
    let (whole, fraction): (&str, &str) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let joined: String = [whole, fraction].concat();
    let from_first: &str = joined.trim_start_matches('0');
    let digits: &str = from_first.trim_end_matches('0');
    if digits.is_empty() {
        return Some("0".to_owned());
    }
    // How many of the digits stand before the point.
    let point: isize =
        from_first.len().checked_signed_diff(fraction.len())?.checked_add(exponent.parse().ok()?)?;
    let places: usize = point.unsigned_abs();
    if places.max(digits.len()) > LOOKUP_BYTES {
        return None;
    }
    Some(match digits.split_at_checked(places) {
        _ if point <= 0 => format!("{sign}0.{}{digits}", "0".repeat(places)),
        Some((whole, fraction)) if !fraction.is_empty() => format!("{sign}{whole}.{fraction}"),
        _ => format!("{sign}{digits:0<places$}"),
    })
}
