//! What only PostgreSQL has: standbys, TLS, poolers and encodings. Each test starts servers of its own, so
//! they are ignored unless asked for, as `scripts/test postgres` does.

mod failover;
mod pgbouncer;
mod settings;
mod tls;

use crate::harness::*;

/// Asserts that a command which would create the tables fails for this cause.
async fn assert_refused(url: &str, cause: &str) {
    let output = Database::at(url).run(&["tenant", "add", "refused"]).await;
    assert!(output.code == 2 && output.stderr.contains(cause), "{url}: {output:?}");
}
