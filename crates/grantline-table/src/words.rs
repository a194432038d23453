//! The keywords that cells hold, in their usual spellings.

use grantline_model::{Kind, Scope};
use grantline_text::{Message, msg};

use crate::report::quoted;

/// No keyword or column name is longer, so longer text need not be folded to be compared.
pub const LONGEST_BYTES: usize = 120;

const DISABLED: [&str; 7] = ["disabled", "inactive", "locked", "blocked", "suspended", "禁用", "停用"];

/// Text without its letter case, width, spaces and punctuation.
pub fn key(text: &str) -> String {
    if text.len() > LONGEST_BYTES {
        return String::new();
    }
    grantline::fold(text).chars().filter(|letter| letter.is_alphanumeric()).collect()
}

/// Unlike [`key`], keeps signs: `-1` and `yes?` are no keywords.
fn word(text: &str) -> String {
    if text.len() > LONGEST_BYTES {
        return String::new();
    }
    grantline::fold(text).trim_end_matches('.').replace([' ', '_'], "")
}

pub fn kind(text: &str) -> Result<Kind, Message> {
    match word(text).as_str() {
        "user" | "users" | "webuser" | "用户" => Ok(Kind::User),
        "client" | "clients" | "appclient" | "客户端" => Ok(Kind::Client),
        "role" | "roles" | "角色" => Ok(Kind::Role),
        "right" | "rights" | "permission" | "权限" => Ok(Kind::Right),
        _ => Err(msg!("table-bad-type", text = quoted(text))),
    }
}

pub fn scope(text: &str) -> Result<Scope, Message> {
    match word(text).as_str() {
        "own" | "owner" | "本人" => Ok(Scope::Own),
        "any" | "all" | "全部" => Ok(Scope::Any),
        _ => Err(msg!("table-bad-scope", text = quoted(text))),
    }
}

/// Whether the entry is disabled, from a word that says so whatever its column is called.
pub fn status(text: &str) -> Result<bool, Message> {
    match word(text).as_str() {
        word if DISABLED.contains(&word) => Ok(true),
        "enabled" | "active" | "启用" | "正常" => Ok(false),
        _ => Err(msg!("table-bad-status", text = quoted(text))),
    }
}

/// Whether a value says that access is withheld, whatever its column is called.
pub fn withholds(text: &str) -> bool {
    let word: String = word(text);
    DISABLED.contains(&word.as_str())
        || ["deny", "denied", "revoke", "revoked", "拒绝"].contains(&word.as_str())
}

/// Whether the entry is disabled. A yes disables it in the column `locked`, but not in `active`.
pub fn disabled(text: &str, yes_disables: bool) -> Result<bool, Message> {
    match word(text).as_str() {
        "true" | "t" | "yes" | "y" | "1" | "是" | "wahr" | "ja" | "vrai" | "oui" | "verdadero" | "sí" => {
            Ok(yes_disables)
        }
        "false" | "f" | "no" | "n" | "0" | "否" | "falsch" | "nein" | "faux" | "non" | "falso" => {
            Ok(!yes_disables)
        }
        _ => status(text).map_err(|_| msg!("table-bad-yes-no", text = quoted(text))),
    }
}
