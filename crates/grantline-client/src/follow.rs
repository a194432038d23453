//! Keeps the copy in step with the server's feed.

use std::sync::{Arc, Weak};
use std::time::Duration;

use grantline_engine::snapshot::Snapshot;
use grantline_engine::snapshot::feed::{Feed, NotUnderstood, Reader};
use reqwest::Response;
use tokio::sync::{Notify, watch};
use tokio::time::{sleep, timeout};

use crate::Error;
use crate::client::Shared;
use crate::connection::Connection;
use crate::replica::State;

const POLL_EVERY: Duration = Duration::from_millis(200);
/// However many callers are waiting for the copy, requests are at least this far apart.
const SHORTEST_PAUSE: Duration = Duration::from_millis(20);
const PAUSE_IN_OUTAGE: Duration = Duration::from_secs(1);
const PAUSE_WHEN_REFUSED: Duration = Duration::from_secs(5);
/// A connection that went silent is given up after this. The wait doubles, in case the server is only slow.
const FIRST_WAIT: Duration = Duration::from_secs(2);
const LONGEST_WAIT: Duration = Duration::from_secs(32);
/// For how long a caller waits for a change that it knows of.
const CATCH_UP_WAIT: Duration = Duration::from_secs(5);

/// Lets a caller ask for the next request now, and wait for its answer.
#[derive(Default)]
pub(crate) struct Rounds {
    hurry: Arc<Notify>,
    /// When the last request that succeeded was sent.
    asked: watch::Sender<Option<std::time::Instant>>,
}

/// Asks for what has changed since `known`. `wait` is for the answer to begin.
pub(crate) async fn fetch(
    connection: &Connection,
    known: Option<&State>,
    wait: Duration,
) -> Result<Feed, Error> {
    let since: Vec<(&str, &str)> = known.iter().map(|known| ("since", known.cursor.as_str())).collect();
    let call = connection.call(|http| http.get(connection.server.api("/v1/feed")).query(&since));
    let silent = |_| Error::Unavailable(format!("no answer within {} seconds", wait.as_secs()));
    let mut response: Response = timeout(wait, call).await.map_err(silent)?.map_err(naming_the_rights)?;

    let unreadable = |NotUnderstood(what)| Error::NotUnderstood(format!("{what} in the server's feed"));
    let mut reader = Reader::new(known.map(|known| (&known.snapshot, known.cursor.as_str())));
    while let Some(piece) = response.chunk().await.map_err(Error::of_transport)? {
        reader.push(&piece).map_err(unreadable)?;
        tokio::task::yield_now().await;
    }
    let feed: Feed = reader.finish().map_err(unreadable)?;
    let is_foreign = |copy: &&Snapshot| copy.tenant.key != grantline::fold(&connection.server.tenant);
    match feed.snapshot.as_ref().filter(is_foreign) {
        Some(copy) => Err(Error::NotUnderstood(format!("a copy of another tenant, {:?}", copy.tenant.name))),
        None => Ok(feed),
    }
}

fn naming_the_rights(mut error: Error) -> Error {
    if let Error::Refused { status: 403, description, .. } = &mut error {
        description.push_str(" (an application needs both console:evaluate and console:read)");
    }
    error
}

/// Runs until the last clone of the client is dropped.
pub(crate) async fn keep_following(client: Weak<Shared>) {
    let (mut failures, mut logged): (u32, Option<String>) = (0, None);
    while let Some(shared) = client.upgrade() {
        let growth: u32 = 1 << failures.min(5);
        let pause: Duration = match shared.poll(LONGEST_WAIT.min(FIRST_WAIT * growth)).await {
            Ok(()) => {
                if logged.take().is_some() {
                    tracing::info!("following Grantline again");
                }
                failures = 0;
                POLL_EVERY
            }
            Err(error) => {
                let cause: String = error.to_string();
                if logged.as_ref() != Some(&cause) {
                    tracing::error!(?cause, "cannot follow Grantline");
                }
                (failures, logged) = (failures.saturating_add(1), Some(cause));
                let longest: Duration = if error.is_passing() { PAUSE_IN_OUTAGE } else { PAUSE_WHEN_REFUSED };
                shared.replica.fail(error);
                longest.min(POLL_EVERY * growth)
            }
        };
        let hurry: Arc<Notify> = shared.rounds.hurry.clone();
        drop(shared);
        sleep(if failures == 0 { SHORTEST_PAUSE } else { pause }).await;
        if failures == 0 {
            // Either way it is time for the next request.
            let _ = timeout(pause - SHORTEST_PAUSE, hurry.notified()).await;
        }
    }
}

impl Shared {
    pub(crate) async fn poll(&self, wait: Duration) -> Result<(), Error> {
        let (asked, coarsely) = (std::time::Instant::now(), coarsetime::Instant::now());
        let known: Arc<State> = self.replica.last_known();
        let feed: Feed = fetch(&self.connection, Some(&known), wait).await?;
        if let Some(snapshot) = feed.snapshot {
            self.replica.replace(snapshot, feed.cursor);
        }
        self.replica.confirm(coarsely, feed.valid_for_ms);
        self.rounds.asked.send_replace(Some(asked));
        Ok(())
    }

    /// Waits for an answer to a request that is sent from now on, and then until the copy has `arrived`.
    /// `false` if that has not happened in time.
    pub(crate) async fn catch_up(&self, arrived: impl Fn(&Snapshot) -> bool) -> bool {
        let mut asked = self.rounds.asked.subscribe();
        let waiting = async {
            loop {
                let now = Some(std::time::Instant::now());
                self.rounds.hurry.notify_one();
                // The sender is ours, so waiting cannot fail.
                let _ = asked.wait_for(|asked| *asked >= now).await;
                if arrived(&self.replica.last_known().snapshot) {
                    return;
                }
            }
        };
        timeout(CATCH_UP_WAIT, waiting).await.is_ok()
    }
}
