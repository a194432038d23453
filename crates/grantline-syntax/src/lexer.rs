//! Cuts a rule into tokens. Strings are read as Rust reads them.

use std::ops::Range;
use std::str::Chars;

use crate::Mistake;

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Kind<'a> {
    Word(&'a str),
    Text(String),
    Mark(char),
    PathSeparator,
}

#[derive(Debug)]
pub(crate) struct Token<'a> {
    pub(crate) kind: Kind<'a>,
    pub(crate) at: Range<usize>,
}

const UNCLOSED: &str = "this string has no closing quote: end it with `\"`";
const BAD_ESCAPE: &str = "this string has an unknown escape: write `\\\\` for a backslash";

pub(crate) fn tokens(source: &str) -> Result<Vec<Token<'_>>, Mistake> {
    let mut found: Vec<Token<'_>> = Vec::new();
    let mut rest: &str = source.trim_start();
    while let Some(first) = rest.chars().next() {
        let start: usize = source.len() - rest.len();
        let (kind, after) =
            token(first, rest).map_err(|message| Mistake::new(&(start..source.len()), message))?;
        found.push(Token { kind, at: start..source.len() - after.len() });
        rest = after.trim_start();
    }
    Ok(found)
}

/// The token at the start of `text`, and what follows it.
fn token(first: char, text: &str) -> Result<(Kind<'_>, &str), &'static str> {
    if let Some(inside) = text.strip_prefix('"') {
        return quoted(inside);
    }
    if let Some(fenced) = text.strip_prefix('r')
        && let Some(inside) = fenced.trim_start_matches('#').strip_prefix('"')
    {
        let close = format!("\"{}", "#".repeat(fenced.len() - inside.len() - 1));
        let (value, after) = inside.split_once(&close).ok_or(UNCLOSED)?;
        return Ok((Kind::Text(value.to_owned()), after));
    }
    if let Some(after) = text.strip_prefix("::") {
        return Ok((Kind::PathSeparator, after));
    }
    let word: &str = text.strip_prefix("r#").unwrap_or(text);
    match word.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(word.len()) {
        0 => Ok((Kind::Mark(first), &text[first.len_utf8()..])),
        end => Ok((Kind::Word(&word[..end]), &word[end..])),
    }
}

fn quoted(inside: &str) -> Result<(Kind<'_>, &str), &'static str> {
    let mut value = String::new();
    let mut chars: Chars<'_> = inside.chars();
    loop {
        match chars.next().ok_or(UNCLOSED)? {
            '"' => return Ok((Kind::Text(value), chars.as_str())),
            '\\' if chars.as_str().starts_with(['\n', '\r']) => chars = chars.as_str().trim_start().chars(),
            '\\' => value.push(escape(&mut chars).ok_or(BAD_ESCAPE)?),
            other => value.push(other),
        }
    }
}

fn escape(chars: &mut Chars<'_>) -> Option<char> {
    let (digits, after) = match chars.next()? {
        'n' => return Some('\n'),
        'r' => return Some('\r'),
        't' => return Some('\t'),
        '0' => return Some('\0'),
        plain @ ('\\' | '"' | '\'') => return Some(plain),
        'x' => chars.as_str().split_at_checked(2)?,
        'u' => chars.as_str().strip_prefix('{')?.split_once('}')?,
        _ => return None,
    };
    *chars = after.chars();
    char::from_u32(u32::from_str_radix(&digits.replace('_', ""), 16).ok()?)
}
