//! Prunes the audit trail, for `--audit-retention`.

use std::time::Duration;

use grantline_model::Timestamp;
use grantline_store::Store;

const PRUNE_EVERY: Duration = Duration::from_mins(10);

/// Runs until it is dropped.
pub async fn prune(store: Store, retention: Duration) {
    let seconds: i64 = i64::try_from(retention.as_secs()).unwrap_or(i64::MAX);
    loop {
        let before: Timestamp = Timestamp::now().plus(-seconds);
        // The store logs a failure, and the next round gets what this one left.
        if let Ok(records @ 1..) = store.prune_audit(before).await {
            tracing::info!(records, %before, "pruned the audit trail");
        }
        tokio::time::sleep(retention.min(PRUNE_EVERY)).await;
    }
}
