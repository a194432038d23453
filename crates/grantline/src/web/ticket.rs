//! What a session holds about its identity, and for how long.

use std::collections::HashMap;
use std::sync::Arc;
use std::time::{Duration, SystemTime};

use serde::{Deserialize, Serialize};
use serde_json::Value;
use time::OffsetDateTime;
use tower_sessions::{Expiry, Session};

use crate::identity::Fields;
use crate::{AnyIdentity, Error, ProviderError};

const KEY: &str = "grantline.identity";

/// A storage format. Times are in milliseconds, from the Unix epoch.
///
/// The session holds it as one JSON string, which is far cheaper to clone on each request than a tree.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Ticket {
    who: Fields,
    signed_in: u64,
    renewed: u64,
    lifetime: u64,
}

impl Ticket {
    pub(super) fn new(who: AnyIdentity, lifetime: Duration, now: u64) -> Self {
        Self { who: Arc::unwrap_or_clone(who.0), signed_in: now, renewed: now, lifetime: millis(lifetime) }
    }

    pub(super) fn into_identity(self) -> AnyIdentity {
        AnyIdentity(Arc::new(self.who))
    }

    /// The first instant at which it is no longer valid.
    pub(super) fn end(&self, cap: Duration) -> u64 {
        self.renewed.saturating_add(self.lifetime).min(self.signed_in.saturating_add(millis(cap)))
    }

    /// Starts a new lifetime if over half of this one has gone, and tells whether that moved the end.
    pub(super) fn renew(&mut self, cap: Duration, now: u64) -> bool {
        let end: u64 = self.end(cap);
        if now < end && now.saturating_sub(self.renewed) > self.lifetime / 2 {
            self.renewed = now;
        }
        self.end(cap) > end
    }

    /// `None` also for a ticket that cannot be read, whose holder must then sign in again.
    pub(super) async fn read(session: &Session) -> Result<Option<Self>, Error> {
        Ok(session.get_value(KEY).await.map_err(store_failure)?.as_ref().and_then(Self::decode))
    }

    fn decode(value: &Value) -> Option<Self> {
        serde_json::from_str(value.as_str()?).ok()
    }

    pub(super) async fn write(&self, session: &Session, cap: Duration) -> Result<(), Error> {
        let json: String = serde_json::to_string(self).map_err(|error| store_failure(error.into()))?;
        session.insert_value(KEY, Value::String(json)).await.map_err(store_failure)?;
        self.set_expiry(session, cap);
        Ok(())
    }

    /// Makes the cookie and the stored record end with the ticket.
    pub(super) fn set_expiry(&self, session: &Session, cap: Duration) {
        let end = OffsetDateTime::from_unix_timestamp_nanos(i128::from(self.end(cap)) * 1_000_000);
        session.set_expiry(Some(end.map_or(Expiry::OnSessionEnd, Expiry::AtDateTime)));
    }
}

pub(super) fn now() -> u64 {
    // With the clock before 1970, every ticket counts as expired.
    SystemTime::UNIX_EPOCH.elapsed().map_or(u64::MAX, millis)
}

fn millis(duration: Duration) -> u64 {
    u64::try_from(duration.as_millis()).unwrap_or(u64::MAX)
}

pub(super) fn store_failure(error: tower_sessions::session::Error) -> Error {
    ProviderError::unavailable(format!("the session store failed: {error}")).into()
}

/// Whose session holds this data, for a session store that lists or ends an identity's sessions.
///
/// It checks neither the lifetime nor the account, so it must not decide access.
///
/// ```
/// fn owner(record: &tower_sessions::session::Record) -> Option<String> {
///     grantline::session_identity(&record.data).map(|who| who.id().to_owned())
/// }
/// ```
pub fn session_identity(data: &HashMap<String, Value>) -> Option<AnyIdentity> {
    data.get(KEY).and_then(Ticket::decode).map(Ticket::into_identity)
}

#[cfg(test)]
mod tests {
    use super::*;

    const CAP: Duration = Duration::from_millis(250);

    fn ticket() -> Ticket {
        Ticket::new(crate::WebUser::new("maya").into(), Duration::from_millis(100), 1_000)
    }

    #[test]
    fn renews_only_past_half_its_lifetime() {
        let mut ticket = ticket();
        assert!(!ticket.renew(CAP, 1_050));
        assert_eq!(ticket.end(CAP), 1_100);
        assert!(ticket.renew(CAP, 1_051));
        assert_eq!(ticket.end(CAP), 1_151);
    }

    #[test]
    fn never_outlives_the_cap() {
        let mut ticket = ticket();
        assert!(ticket.renew(CAP, 1_090) && ticket.renew(CAP, 1_180));
        assert_eq!(ticket.end(CAP), 1_250);
        assert!(!ticket.renew(CAP, 1_240));
        assert_eq!(ticket.end(CAP), 1_250);
    }

    #[test]
    fn is_not_revived_once_it_has_ended() {
        let mut ticket = ticket();
        assert!(!ticket.renew(CAP, 1_100));
        assert_eq!(ticket.end(CAP), 1_100);
    }
}
