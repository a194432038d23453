//! What an id, a name and an email may be.

use grantline::fold;
use grantline_model::limits::{EMAIL_CHARS, ID_CHARS, NAME_CHARS};

/// Folding can make an id many times longer, and an index entry has a limit.
const KEY_BYTES: usize = 1024;

/// Quotes text for a message, on one line and at a readable length.
pub fn quoted(text: &str) -> String {
    grantline_model::quote(text, ID_CHARS)
}

/// Characters that show as nothing or reorder their neighbours: two ids would look the same. Those
/// that some scripts need are not among them: the joiners, and the Mongolian and ideographic selectors.
fn is_invisible(letter: char) -> bool {
    matches!(
        u32::from(letter),
        0xad | 0x34f | 0x61c | 0x115f | 0x1160 | 0x17b4 | 0x17b5 | 0x200b | 0x200e | 0x200f
            | 0x2028..=0x202e | 0x2060..=0x206f | 0xfe00..=0xfe0f | 0xfeff | 0xfff0..=0xfff8
            | 0x1bca0..=0x1bca3 | 0x1d173..=0x1d17a | 0xe0000..=0xe00ff
    )
}

pub fn id(id: &str) -> Result<(), String> {
    if id.is_empty() {
        return Err("the id is empty".to_owned());
    }
    if id.chars().count() > ID_CHARS || fold(id).len() > KEY_BYTES {
        return Err(format!("{} is too long: an id has at most {ID_CHARS} characters", quoted(id)));
    }
    match fold(id)
        .chars()
        .find(|letter| matches!(letter, ',' | ';') || letter.is_control() || is_invisible(*letter))
    {
        Some(',') => Err(format!("{} holds a comma, which separates ids in lists", quoted(id))),
        Some(';') => Err(format!("{} holds a semicolon, which separates ids in lists", quoted(id))),
        Some(letter) => {
            Err(format!("{} holds the control character U+{:04X}", quoted(id), u32::from(letter)))
        }
        None => Ok(()),
    }
}

pub fn name(name: &str) -> Result<(), String> {
    if name.chars().count() > NAME_CHARS {
        return Err(format!("the name is too long: it has at most {NAME_CHARS} characters"));
    }
    if name.contains('\0') {
        return Err("the name holds the control character U+0000".to_owned());
    }
    Ok(())
}

pub fn email(email: &str) -> Result<(), String> {
    if email.chars().count() > EMAIL_CHARS {
        return Err(format!("the email is too long: it has at most {EMAIL_CHARS} characters"));
    }
    let is_plain: bool =
        !email.chars().any(|letter| letter.is_whitespace() || letter.is_control() || is_invisible(letter));
    match email.split_once('@') {
        Some((local, domain))
            if is_plain && !local.is_empty() && !domain.is_empty() && !domain.contains('@') =>
        {
            Ok(())
        }
        _ => Err(format!("{} is not an email address", quoted(email))),
    }
}
