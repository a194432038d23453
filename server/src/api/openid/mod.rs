//! The OpenID provider's routes for programs. Those for browsers are among the console's sign-in pages.

pub mod credentials;
pub mod discovery;
pub mod introspection;
pub mod user_info;

use std::sync::Arc;

use axum::Router;
use grantline_store::Store;

use super::{get, post, token};

const TOKEN: &str = "/oauth/token";
const KEYS: &str = "/oauth/keys";
const USER_INFO: &str = "/oauth/userinfo";
const INTROSPECTION: &str = "/oauth/introspect";

/// The state of the routes that name an issuer.
#[derive(Clone)]
pub struct Provider {
    pub store: Store,
    pub public_url: Arc<str>,
}

pub fn routes(store: &Store, public_url: &str) -> Router<Store> {
    Router::new()
        .route("/.well-known/openid-configuration", get(discovery::of_default))
        .route("/t/{tenant}/.well-known/openid-configuration", get(discovery::of_tenant))
        .route(TOKEN, post(token::issue))
        .route("/t/{tenant}/oauth/token", post(token::issue_in_tenant))
        .route(KEYS, get(discovery::keys))
        .route(USER_INFO, get(user_info::by_get).merge(post(user_info::by_post)))
        .route(INTROSPECTION, post(introspection::introspect))
        .route("/t/{tenant}/oauth/introspect", post(introspection::introspect_in_tenant))
        .with_state(Provider { store: store.clone(), public_url: public_url.into() })
}
