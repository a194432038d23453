//! Dates and times as messages, so that each catalogue orders and marks their parts.

use time::OffsetDateTime;

use crate::message::Message;
use crate::msg;

/// An instant to the second, in UTC.
pub(crate) fn instant(seconds: i64) -> Message {
    let Ok(at) = OffsetDateTime::from_unix_timestamp(seconds) else { return out_of_range(seconds) };
    let (year, month, day) = at.to_calendar_date();
    let (hour, minute, second) = at.to_hms();
    msg!("instant", year, month = u8::from(month), day, hour, minute, second)
}

/// An instant to the minute, on a clock that is `offset` minutes ahead of UTC. It names the zone.
pub fn wall_clock(seconds: i64, offset: i64) -> Message {
    let shifted: i64 = seconds.saturating_add(offset.saturating_mul(60));
    let Ok(at) = OffsetDateTime::from_unix_timestamp(shifted) else { return out_of_range(seconds) };
    let (year, month, day) = at.to_calendar_date();
    let sign: char = if offset < 0 { '−' } else { '+' };
    let zone: String = match (offset.abs() / 60, offset.abs() % 60) {
        (0, 0) => "UTC".to_owned(),
        (hours, 0) => format!("UTC{sign}{hours}"),
        (hours, minutes) => format!("UTC{sign}{hours}:{minutes:02}"),
    };
    msg!("wall-clock", year, month = u8::from(month), day, hour = at.hour(), minute = at.minute(), zone)
}

fn out_of_range(seconds: i64) -> Message {
    msg!("instant-out-of-range", seconds = seconds.to_string())
}
