//! Several ids or codes in one cell.

use std::borrow::Cow;

use grantline_text::{Message, msg};

use crate::delimited::{quote, unquote};
use crate::escape::is_blank;
use crate::report::quoted;

const SEPARATORS: [char; 8] = [',', ';', '，', '；', '、', '\n', '\r', '\t'];

/// Calls `each` with every item. An item in quotes is taken whole.
pub fn split(mut rest: &str, mut each: impl FnMut(Cow<'_, str>)) -> Result<(), Message> {
    loop {
        rest = rest.trim_start_matches(|letter| is_blank(letter) || SEPARATORS.contains(&letter));
        if rest.is_empty() {
            return Ok(());
        }
        if rest.starts_with('"') {
            let (item, after) = unquote(&rest[1..])
                .filter(|(_, after)| until_separator(after).0.is_empty())
                .ok_or_else(|| msg!("table-list-quotes", text = quoted(rest)))?;
            each(item);
            rest = after;
        } else {
            let (item, after) = until_separator(rest);
            each(Cow::Borrowed(item));
            rest = after;
        }
    }
}

fn until_separator(text: &str) -> (&str, &str) {
    let (item, after) = text.split_at(text.find(SEPARATORS).unwrap_or(text.len()));
    (item.trim_end_matches(is_blank), after)
}

/// Adds an item to a list so that [`split`] gives it back.
pub fn push(list: &mut String, item: &str) {
    if !list.is_empty() {
        list.push(',');
    }
    if item.contains(SEPARATORS) || item.starts_with('"') || item.trim_matches(is_blank) != item {
        list.push_str(&quote(item));
    } else {
        list.push_str(item);
    }
}
