//! Keeps exported cells from running as formulas and from being trimmed, reversibly.
//!
//! Writing adds one apostrophe where it is needed, and reading takes one away: `=1` is written as `'=1`.
//! A value that already has one there gets another, so `'=1` is written as `''=1`.

use std::borrow::Cow;

/// What is trimmed from the ends of a cell: white space, and the invisible marks that come with
/// pasted text.
pub fn is_blank(letter: char) -> bool {
    letter.is_whitespace() || matches!(letter, '\u{200B}' | '\u{2060}' | '\u{FEFF}')
}

/// Whether this is what a spreadsheet leaves of a value that it lost: an error or a rounded number.
pub fn is_lost_value(text: &str) -> bool {
    const ERRORS: [&str; 8] = ["#N/A", "#REF!", "#NAME?", "#VALUE!", "#DIV/0!", "#NUM!", "#NULL!", "#SPILL!"];
    let digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    match text.as_bytes() {
        [b'#', ..] => ERRORS.contains(&text),
        [b'1'..=b'9', b'.' | b',', ..] => {
            text[2..].split_once("E+").is_some_and(|(fraction, power)| digits(fraction) && digits(power))
        }
        [b'1'..=b'9', b'E', b'+', ..] => digits(&text[3..]),
        _ => false,
    }
}

fn starts_formula(letter: char) -> bool {
    matches!(letter, '=' | '+' | '-' | '@' | '＝' | '＋' | '－' | '＠')
}

/// A spreadsheet set to another separator starts a new cell after these, quoted or not.
const BREAKS: [char; 4] = [';', '\t', '\n', '\r'];

fn guards_start(text: &str) -> bool {
    let bare: &str = text.trim_start_matches('\'');
    bare.starts_with(|letter| starts_formula(letter) || is_blank(letter)) || is_lost_value(bare)
}

fn guards_piece(piece: &str) -> bool {
    piece.trim_start_matches('\'').starts_with(|letter| starts_formula(letter) || letter == '"')
}

fn guards_end(text: &str) -> bool {
    text.trim_end_matches('\'').ends_with(is_blank)
}

pub fn escape(text: &str) -> Cow<'_, str> {
    if !guards_start(text) && !guards_end(text) && !text.contains(BREAKS) {
        return Cow::Borrowed(text);
    }
    let mut escaped = String::with_capacity(text.len() + 2);
    for (index, piece) in text.split_inclusive(BREAKS).enumerate() {
        if if index == 0 { guards_start(text) } else { guards_piece(piece) } {
            escaped.push('\'');
        }
        escaped.push_str(piece);
    }
    if guards_end(text) {
        escaped.push('\'');
    }
    Cow::Owned(escaped)
}

pub fn unescape(text: &str) -> Cow<'_, str> {
    // Other programs write ="007" to keep a spreadsheet from dropping the zeros.
    if let Some(inner) = text.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"'))
        && !inner.contains('"')
    {
        return Cow::Borrowed(inner);
    }
    if !text.contains('\'') {
        return Cow::Borrowed(text);
    }
    let mut plain = String::with_capacity(text.len());
    for (index, piece) in text.split_inclusive(BREAKS).enumerate() {
        let guarded: bool = if index == 0 { guards_start(text) } else { guards_piece(piece) };
        plain.push_str(piece.strip_prefix('\'').filter(|_| guarded).unwrap_or(piece));
    }
    if guards_end(text) && plain.ends_with('\'') {
        plain.pop();
    }
    Cow::Owned(plain)
}
