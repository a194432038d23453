//! An instant, to the second.

use std::fmt;

use grantline_text::Value;
use serde::{Deserialize, Serialize};
use time::OffsetDateTime;

/// Seconds since 1970 in UTC. It displays as RFC 3339.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Timestamp(pub i64);

impl Timestamp {
    /// The last instant that RFC 3339 can spell.
    pub const MAX: Self = Self(253_402_300_799);

    /// The system clock. WebAssembly has none.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn now() -> Self {
        let elapsed = std::time::UNIX_EPOCH.elapsed().unwrap_or_default();
        Self(i64::try_from(elapsed.as_secs()).unwrap_or(Self::MAX.0))
    }

    /// Reads RFC 3339, such as `2031-01-31T17:00:00Z`.
    pub fn parse(text: &str) -> Option<Self> {
        OffsetDateTime::parse(text, &time::format_description::well_known::Rfc3339)
            .ok()
            .map(|time| Self(time.unix_timestamp()))
    }

    #[must_use]
    pub fn plus(self, seconds: i64) -> Self {
        Self(self.0.saturating_add(seconds))
    }
}

impl From<Timestamp> for Value {
    fn from(at: Timestamp) -> Self {
        Self::Instant(at.0)
    }
}

impl fmt::Display for Timestamp {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Ok(time) = OffsetDateTime::from_unix_timestamp(self.0) else {
            return write!(out, "{} seconds after 1970", self.0);
        };
        let (year, month, day) = time.to_calendar_date();
        let (hour, minute, second) = time.to_hms();
        let month: u8 = month.into();
        write!(out, "{year:04}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}Z")
    }
}
