//! An identity kind and a provider of the application's own.
//!
//! Partners sign in as their company. What they may do follows from the company's plan, which the
//! provider reads on each request.

use std::collections::HashMap;
use std::sync::Arc;
use std::time::Duration;

use axum::Router;
use axum::extract::Path;
use axum::routing::{get, post};
use grantline::{
    Assignment, AuthLayer, Current, Error, Identity, Provider, ProviderError, Role, User, allow_anonymous,
    async_trait, authorize, check_rights_for, fold, login,
};
use serde::{Deserialize, Serialize};
use tokio::sync::RwLock;
use tower_sessions::{MemoryStore, SessionManagerLayer};

#[derive(Serialize, Deserialize)]
pub struct Partner {
    company: String,
    currency: String,
}

impl Identity for Partner {
    const KIND: &'static str = "Partner";

    fn id(&self) -> &str {
        &self.company
    }
}

/// Stands in for the application's database: the plan of each company, by folded id.
pub struct Contracts(pub RwLock<HashMap<String, &'static str>>);

impl Contracts {
    pub fn sample() -> Arc<Self> {
        let plans: [(String, &str); 2] = [("acme".to_owned(), "Premium"), ("initech".to_owned(), "Basic")];
        Arc::new(Self(RwLock::new(plans.into())))
    }
}

#[async_trait]
impl Provider for Contracts {
    async fn find_user(&self, _tenant: &str, kind: &str, id: &str) -> Result<Option<User>, ProviderError> {
        if kind != Partner::KIND {
            return Ok(None);
        }
        Ok(self.0.read().await.get(fold(id).as_ref()).map(|plan| User::new(id).role(*plan)))
    }

    async fn find_role(&self, _tenant: &str, id: &str) -> Result<Option<Role>, ProviderError> {
        Ok(match fold(id).as_ref() {
            "basic" => Some(Role::new("Basic").grant(Assignment::new("orders:read").own())),
            "premium" => Some(Role::new("Premium").role("Basic").grant("prices:read")),
            _ => None,
        })
    }
}

#[allow_anonymous]
async fn sign_in(Path(company): Path<String>) -> Result<(), Error> {
    // This believes anyone. A real application checks a credential here.
    login(Partner { company, currency: "EUR".to_owned() }, Duration::from_secs(3600)).await
}

#[authorize(identity = Partner, rights = "prices:read")]
async fn prices(Current(partner): Current<Partner>) -> String {
    format!("Prices for {} in {}\n", partner.company, partner.currency)
}

#[authorize(identity = Partner)]
async fn orders(Path(company): Path<String>) -> Result<String, Error> {
    check_rights_for("orders:read", &company).await?;
    Ok(format!("The orders of {company}\n"))
}

pub fn app(contracts: Arc<Contracts>) -> Router {
    Router::new()
        .route("/sign-in/{company}", post(sign_in))
        .route("/prices", get(prices))
        .route("/orders/{company}", get(orders))
        .layer(AuthLayer::new().provider(contracts))
        .layer(SessionManagerLayer::new(MemoryStore::default()).with_secure(false))
}

#[tokio::main]
async fn main() -> std::io::Result<()> {
    let listener = tokio::net::TcpListener::bind("127.0.0.1:0").await?;
    println!("http://{}", listener.local_addr()?);
    axum::serve(listener, app(Contracts::sample())).await
}
