//! The shop's server. `scripts/shop` builds it and sets the variables that it reads.

use std::env;
use std::error::Error;
use std::process::ExitCode;

use axum::Router;
use axum::middleware::from_fn;
use grantline_client::Client;
use grantline_leptos::decide_view_rules;
use grantline_shop::app::{App, shell};
use grantline_shop::handlers;
use leptos::config::LeptosOptions;
use leptos_axum::{LeptosRoutes, generate_route_list};
use tokio::net::TcpListener;

#[tokio::main]
async fn main() -> ExitCode {
    tracing_subscriber::fmt().with_writer(std::io::stderr).init();
    let Err(error) = serve().await else { return ExitCode::SUCCESS };
    eprintln!("error: {error}");
    ExitCode::FAILURE
}

async fn serve() -> Result<(), Box<dyn Error>> {
    let listener = TcpListener::bind(setting("SHOP_LISTEN")?).await?;
    let url = format!("http://{}", listener.local_addr()?);

    let options = LeptosOptions::builder().output_name("shop").site_root(setting("SHOP_SITE")?).build();
    let page = {
        let options = options.clone();
        move || shell(options.clone())
    };
    let routes: Router = Router::new()
        .leptos_routes(&options, generate_route_list(App), page)
        .layer(from_fn(decide_view_rules))
        .merge(handlers::routes())
        .with_state(options);

    let client = Client::connect(&setting("SHOP_ISSUER")?, "shop", &setting("SHOP_SECRET")?).await?;
    let app: Router = client.sign_in(&url)?.protect(routes).await?;

    println!("The shop is at {url}");
    Ok(axum::serve(listener, app).await?)
}

fn setting(name: &str) -> Result<String, String> {
    env::var(name).map_err(|_| format!("set {name}, or start the shop with scripts/shop"))
}
