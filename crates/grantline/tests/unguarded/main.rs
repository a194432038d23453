//! A program with server functions that have no rule. It is a binary of its own, as it cannot start.

use grantline::{AuthLayer, authorize, verify_server_functions};
use leptos::prelude::*;

#[server(endpoint = "forgotten")]
async fn forgotten() -> Result<(), ServerFnError> {
    Ok(())
}

#[server(endpoint = "guarded")]
#[authorize]
async fn guarded() -> Result<(), ServerFnError> {
    Ok(())
}

#[server(endpoint = "shared")]
#[authorize]
async fn shared() -> Result<(), ServerFnError> {
    Ok(())
}

#[server(endpoint = "shared")]
async fn on_the_same_path() -> Result<(), ServerFnError> {
    Ok(())
}

#[test]
fn each_one_is_named() {
    let message = verify_server_functions().unwrap_err().to_string();
    assert!(message.ends_with("these have neither: /api/forgotten, /api/shared"), "{message}");
}

#[test]
#[should_panic(expected = "/api/forgotten")]
fn the_layer_cannot_be_made() {
    AuthLayer::new();
}
