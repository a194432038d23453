//! Turns a handler that panics or never ends into an answer.

use std::panic::AssertUnwindSafe;
use std::time::Duration;

use futures::FutureExt;

use super::interception::Interception;

pub fn supervise<F: Future>(
    handler: F,
    limit: Duration,
) -> impl Future<Output = Result<F::Output, Interception>> {
    // What requests share is immutable or in the database, so a panic leaves nothing half changed.
    tokio::time::timeout(limit, AssertUnwindSafe(handler).catch_unwind()).map(move |outcome| match outcome {
        Ok(Ok(output)) => Ok(output),
        Ok(Err(_)) => Err(Interception::Panicked),
        Err(_) => Err(Interception::TimedOut { limit }),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[tokio::test]
    async fn a_panic_becomes_a_500_that_does_not_repeat_its_message() {
        let outcome: Result<(), Interception> =
            supervise(async { panic!("inner detail") }, Duration::MAX).await;
        let response = outcome.unwrap_err().answer("/admin", Default::default());
        assert_eq!(response.status(), 500);
        let body = axum::body::to_bytes(response.into_body(), usize::MAX).await.unwrap();
        assert!(!String::from_utf8_lossy(&body).contains("inner detail"));
    }
}
