//! `PUT /v1/endpoints`.

use axum::body::Bytes;
use axum::extract::{Request, State};
use axum::{Extension, Json};
use grantline::{AnyIdentity, AppClient, authorize};
use grantline_app::ClientAddress;
use grantline_model::limits::ENDPOINTS_BYTES;
use grantline_store::Store;
use grantline_store::admin::{AdminHandle, Endpoint, EndpointList};
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use utoipa::ToSchema;

use super::refusal::Refusal;
use super::{caller, has_type};

#[derive(Deserialize, ToSchema)]
pub struct Publication {
    // They are read one by one, so that a refusal can name the place.
    #[schema(value_type = Vec<PublishedEndpoint>, max_items = 5000)]
    endpoints: Vec<Box<RawValue>>,
}

#[derive(Deserialize, ToSchema)]
struct PublishedEndpoint {
    /// The function's name.
    #[schema(min_length = 1, max_length = 1024, example = "shop::export_orders")]
    name: String,
    /// Its URL path, if that is known.
    #[schema(max_length = 1024, example = "/api/export_orders")]
    path: Option<String>,
    /// What stands between the brackets of `#[authorize(...)]`. The empty text admits anyone signed in,
    /// and null is open to everyone.
    #[serde(deserialize_with = "Option::deserialize")]
    #[schema(required = true, max_length = 8192, example = "rights = \"orders:export\"")]
    rule: Option<String>,
}

#[derive(Serialize, ToSchema)]
pub struct PublicationReceipt {
    /// How many the client has now.
    endpoints: usize,
    /// False if the list was the same already.
    changed: bool,
}

/// Replace the calling client's list of endpoints
///
/// The console shows it. Publishing grants nothing and creates nothing.
#[utoipa::path(
    put, path = "/v1/endpoints", tag = "Data", operation_id = "publish_endpoints", security(("bearer" = [])),
    request_body(description = "Up to 4 MiB", content = Publication),
    responses(
        (status = 200, description = "The list is stored", body = PublicationReceipt),
        (status = 400, description = "An endpoint is wrong, and the earlier list stays", body = Refusal),
        (status = 429, description = "`slow_down`: too much long work is waiting", body = Refusal),
    )
)]
#[authorize(identity = AppClient, rights = "console:evaluate")]
pub async fn publish(
    State(store): State<Store>,
    who: AnyIdentity,
    Extension(ClientAddress(address)): Extension<ClientAddress>,
    request: Request,
) -> Result<Json<PublicationReceipt>, Refusal> {
    if !has_type(request.headers(), "application/json") {
        return Err(Refusal::invalid("the content type must be application/json"));
    }
    let admin_handle: AdminHandle = caller::admin_handle(&store, &who, address)?;
    let body: Bytes = axum::body::to_bytes(request.into_body(), ENDPOINTS_BYTES)
        .await
        .map_err(|error| Refusal::unread(&error, ENDPOINTS_BYTES))?;
    let list: EndpointList = admin_handle.compute(move || read(&body)).await??;
    let endpoints: usize = list.count();
    Ok(Json(PublicationReceipt { endpoints, changed: admin_handle.publish_endpoints(list).await? }))
}

fn read(body: &[u8]) -> Result<EndpointList, Refusal> {
    let Publication { endpoints } =
        object(body).map_err(|cause| Refusal::invalid(format!("the body: {cause}")))?;
    EndpointList::check_count(endpoints.len())?;
    let endpoint = |(place, json): (usize, Box<RawValue>)| match object(json.get().as_bytes()) {
        Ok(PublishedEndpoint { name, path, rule }) => Ok(Endpoint { name, path, rule, source: None }),
        Err(cause) => Err(Refusal::invalid(format!("endpoints[{place}]: {cause}"))),
    };
    Ok(EndpointList::new(endpoints.into_iter().enumerate().map(endpoint).collect::<Result<_, _>>()?)?)
}

/// serde would also take an array of the fields' values.
fn object<T: serde::de::DeserializeOwned>(json: &[u8]) -> Result<T, String> {
    const LONGEST_CAUSE: usize = 200;
    if !json.trim_ascii_start().starts_with(b"{") {
        return Err("it must be a JSON object".to_owned());
    }
    serde_json::from_slice(json).map_err(|error| error.to_string().chars().take(LONGEST_CAUSE).collect())
}
