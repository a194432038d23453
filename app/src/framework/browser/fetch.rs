//! The one way in which the bundle talks to the server.

use grantline_text::msg;
use leptos::prelude::window;
use serde::de::DeserializeOwned;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{Request, RequestInit, Response, UrlSearchParams};

use crate::framework::address::{Address, Base, encode};
use crate::framework::failure::Failure;

/// The status of a failure to get any answer.
pub const UNREACHABLE: u16 = 0;

/// Calls a server function with the fields of a form.
pub async fn call<T: DeserializeOwned>(
    base: &Base,
    path: &str,
    fields: &[(String, String)],
) -> Result<T, Failure> {
    post(base, path, &UrlSearchParams::new_with_str(&encode(fields)).map_err(unreachable)?.into()).await
}

pub async fn post<T: DeserializeOwned>(base: &Base, path: &str, body: &JsValue) -> Result<T, Failure> {
    let (status, text) = exchange(&base.url(&Address::parse(path)), body).await.map_err(unreachable)?;
    if status >= 400 {
        return Err(Failure::from_response(status, &text));
    }
    serde_json::from_str(&text).map_err(|_| Failure::new(502, msg!("answer-unreadable")))
}

async fn exchange(url: &str, body: &JsValue) -> Result<(u16, String), JsValue> {
    let options = RequestInit::new();
    options.set_method("POST");
    options.set_body(body);
    let request = Request::new_with_str_and_init(url, &options)?;
    request.headers().set("Accept", "application/json")?;
    let response: Response = JsFuture::from(window().fetch_with_request(&request)).await?.dyn_into()?;
    let text: JsValue = JsFuture::from(response.text()?).await?;
    Ok((response.status(), text.as_string().unwrap_or_default()))
}

fn unreachable(_: JsValue) -> Failure {
    Failure::new(UNREACHABLE, msg!("server-unreachable"))
}
