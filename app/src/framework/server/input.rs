//! Reads typed text into values.

use grantline_model::limits::{ID_CHARS, LOOKUP_BYTES};
use grantline_model::{Link, List, Scope, Timestamp};
use grantline_text::msg;

use crate::framework::failure::Failure;
use crate::framework::form::parse_time;

pub fn optional(text: &str) -> Option<String> {
    Some(text.trim()).filter(|text| !text.is_empty()).map(str::to_owned)
}

/// Reads a time field. The bundle sends RFC 3339; a plain form sends no zone, and is labelled UTC.
pub fn time(field: &str, text: &str) -> Result<Option<Timestamp>, Failure> {
    let Some(text) = optional(text) else { return Ok(None) };
    let refusal = || Failure::field(field, msg!("input-not-a-time", text = format!("{text:?}")));
    parse_time(&text).map(Some).ok_or_else(refusal)
}

/// Refuses a text that is too long to be an id, before a form copies it into each of many changes.
pub fn id<'a>(field: &str, text: &'a str) -> Result<&'a str, Failure> {
    let refusal = || Failure::field(field, msg!("input-id-too-long", most = ID_CHARS));
    Some(text).filter(|text| text.len() <= LOOKUP_BYTES).ok_or_else(refusal)
}

/// Reads the fields of a form that adds a role, a grant or a denial.
pub fn link(list: List, target: &str, scope: Scope, until: &str) -> Result<Link, Failure> {
    let missing = || Failure::field("target", msg!("input-target-missing", kind = list.target().as_str()));
    let target: String = optional(id("target", target)?).ok_or_else(missing)?;
    let until: Option<Timestamp> = time("until", until)?;
    if until.is_some_and(|until| until <= Timestamp::now()) {
        return Err(Failure::field("until", msg!("input-time-passed")));
    }
    Ok(Link { list, target, scope, until })
}
