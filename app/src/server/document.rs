//! The HTML document around a page, and its content security policy.

use axum::body::Body;
use axum::extract::Request;
use axum::http::request::Parts;
use axum::http::{HeaderValue, header};
use axum::response::Response;
use leptos::nonce::Nonce;

use super::{Assets, Bundle};
use crate::App;
use crate::prelude::*;
use crate::screen::Visit;

const ICON: &str = "data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 16 16'%3E\
    %3Crect width='16' height='16' rx='4' fill='%232f56c9'/%3E\
    %3Cpath d='M3 8.5h3l2 2.5 5-6' fill='none' stroke='white' stroke-width='1.6'/%3E%3C/svg%3E";

/// Draws a whole page. Nothing is streamed, so it is complete without any script.
pub async fn render(parts: Parts, assets: Assets, visit: Visit) -> Response {
    let nonce: Nonce = Nonce::new();
    let policy: String = format!(
        "default-src 'none'; script-src 'nonce-{nonce}' 'strict-dynamic' 'wasm-unsafe-eval'; \
         style-src 'self'; img-src 'self' data:; connect-src 'self'; form-action 'self'; \
         base-uri 'none'; frame-ancestors 'none'"
    );
    let (title, live): (String, bool) = (visit.title(), visit.screen.content.is_live());
    let page_nonce: Nonce = nonce.clone();
    let context = move || {
        provide_context(nonce.clone());
        provide_context(visit.clone());
    };
    let document = move || document(&title, live, &assets, &page_nonce);
    let draw = leptos_axum::render_app_async_with_context(context, document);
    let mut response: Response = draw(Request::from_parts(parts, Body::empty())).await;
    let policy: HeaderValue = policy.parse().unwrap_or(HeaderValue::from_static("default-src 'none'"));
    response.headers_mut().insert(header::CONTENT_SECURITY_POLICY, policy);
    response.headers_mut().insert(header::CACHE_CONTROL, HeaderValue::from_static("no-store"));
    response
}

fn document(title: &str, live: bool, assets: &Assets, nonce: &Nonce) -> AnyView {
    let refresh = || view! { <meta http-equiv="refresh" content="2" /> };
    // With the bundle running, the page reloads its own data.
    let refresh: Option<AnyView> = live.then(|| match assets.bundle {
        Some(_) => view! { <noscript>{refresh()}</noscript> }.into_any(),
        None => refresh().into_any(),
    });
    let title: String = title.replace('&', "&amp;").replace('<', "&lt;");
    view! {
        <!DOCTYPE html>
        <html lang="en">
            <head>
                <meta charset="utf-8" />
                <meta name="viewport" content="width=device-width, initial-scale=1" />
                <meta name="color-scheme" content="light dark" />
                // As a child, the text would be followed by a hydration marker, which a title shows.
                <title inner_html=title></title>
                <link rel="icon" href=ICON />
                <link rel="stylesheet" href=assets.stylesheet.clone() />
                {refresh}
                {assets.bundle.as_ref().map(|bundle| loader(bundle, nonce))}
            </head>
            <body>
                <App />
            </body>
        </html>
    }
    .into_any()
}

fn loader(bundle: &Bundle, nonce: &Nonce) -> AnyView {
    let Bundle { script, wasm } = bundle;
    let source: String = format!(
        "const bundle = await import({script:?}); \
         await bundle.default({{ module_or_path: {wasm:?} }}); bundle.hydrate();"
    );
    view! { <script type="module" nonce=nonce.clone() inner_html=source></script> }.into_any()
}
