//! The examples do what they say.

use crate::support::Caller;

#[expect(dead_code, reason = "its `main` is not run here")]
#[path = "../../examples/custom_provider.rs"]
mod custom_provider;
#[expect(dead_code, reason = "its `main` is not run here")]
#[path = "../../examples/minimal.rs"]
mod minimal;

#[tokio::test]
async fn the_minimal_app_guards_its_drafts() {
    let mut caller = Caller::anonymous(&minimal::app());
    assert_eq!(caller.get("/drafts").await.status, 401);
    caller.post("/sign-in/pia").await;
    assert_eq!(caller.get("/drafts").await.status, 403);
    caller.post("/sign-in/maya").await;
    assert_eq!(caller.get("/drafts").await.pair(), (200, "The drafts of maya\n"));
}

#[tokio::test]
async fn partners_get_what_their_plan_gives_now() {
    let contracts = custom_provider::Contracts::sample();
    let mut caller = Caller::anonymous(&custom_provider::app(contracts.clone()));
    caller.post("/sign-in/initech").await;
    assert_eq!(caller.get("/orders/initech").await.status, 200);
    assert_eq!(caller.get("/orders/acme").await.status, 403);
    assert_eq!(caller.get("/prices").await.status, 403);
    contracts.0.write().await.insert("initech".to_owned(), "Premium");
    assert_eq!(caller.get("/prices").await.pair(), (200, "Prices for initech in EUR\n"));
}
