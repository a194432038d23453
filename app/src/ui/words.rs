//! Numbers and kinds, in words.

use crate::prelude::*;

/// A number with its thousands set apart.
pub fn number(value: usize) -> String {
    if value < 1000 { value.to_string() } else { format!("{},{:03}", number(value / 1000), value % 1000) }
}

/// `1 role`, `2 roles`.
pub fn count(value: usize, noun: &str) -> String {
    format!("{} {noun}{}", number(value), if value == 1 { "" } else { "s" })
}

pub fn noun(kind: Kind) -> &'static str {
    if kind == Kind::Client { "app client" } else { kind.as_str() }
}

pub fn capital(word: &str) -> String {
    let mut word: String = word.to_owned();
    if let Some(first) = word.get_mut(..1) {
        first.make_ascii_uppercase();
    }
    word
}

/// The right without which the console does not offer to change entries of this kind.
pub fn right_to_change(kind: Kind) -> &'static str {
    match kind {
        Kind::User => builtin::USERS,
        Kind::Client => builtin::CLIENTS,
        Kind::Role | Kind::Right => builtin::ROLES,
    }
}
