//! `GET /openapi.json`, put together from the handlers' own annotations.

use std::sync::LazyLock;

use axum::Json;
use grantline::allow_anonymous;
use utoipa::OpenApi;
use utoipa::openapi::path::{HttpMethod, Operation, OperationBuilder};
use utoipa::openapi::security::{Http, HttpAuthScheme, SecurityRequirement, SecurityScheme};
use utoipa::openapi::{self, Response};

use super::authzen::{discovery, evaluation, search};
use super::{audit, export, import, token};

#[derive(OpenApi)]
#[openapi(
    info(
        title = "Grantline",
        description = "Tokens, access decisions (OpenID AuthZEN 1.0), import, export and audit."
    ),
    paths(
        token::issue,
        evaluation::single,
        evaluation::batch,
        search::subjects,
        search::actions,
        discovery::configuration,
        import::import,
        export::export,
        audit::audit,
        document,
    )
)]
struct Annotated;

const NOT_READY: &str = "The database could not be reached for five seconds";

static DOCUMENT: LazyLock<openapi::OpenApi> = LazyLock::new(|| {
    let mut document: openapi::OpenApi = Annotated::openapi();
    let components: &mut openapi::Components = document.components.get_or_insert_default();
    for (name, scheme) in [("bearer", HttpAuthScheme::Bearer), ("basic", HttpAuthScheme::Basic)] {
        components.add_security_scheme(name, SecurityScheme::Http(Http::new(scheme)));
    }
    for item in document.paths.paths.values_mut() {
        item.get.iter_mut().chain(&mut item.post).for_each(add_common_answers);
    }
    let probe = |id: &str, summary: &str| {
        OperationBuilder::new()
            .tag("Server")
            .operation_id(Some(id))
            .summary(Some(summary))
            .response("200", Response::new("Yes"))
    };
    let ready: OperationBuilder =
        probe("readyz", "Ask whether the server can decide").response("503", Response::new(NOT_READY));
    document.paths.add_path_operation(
        "/healthz",
        vec![HttpMethod::Get],
        probe("healthz", "Ask whether the server runs"),
    );
    document.paths.add_path_operation("/readyz", vec![HttpMethod::Get], ready);
    document
});

/// Adds what the guard and the middleware answer before a handler runs.
fn add_common_answers(operation: &mut Operation) {
    let bearer: SecurityRequirement = SecurityRequirement::new::<_, [&str; 0], _>("bearer", []);
    let guarded: bool = operation.security.as_ref().is_some_and(|ways| ways.contains(&bearer));
    let has_body: bool = operation.request_body.is_some();
    for (applies, status, description) in [
        (guarded, "401", "The token is missing, expired or revoked"),
        (guarded, "403", "The caller lacks a right"),
        (has_body, "413", "The body is past the limit"),
        (guarded || has_body, "503", "The server cannot answer now. Treat it as a refusal, and try again"),
    ] {
        if applies {
            operation.responses.responses.insert(status.to_owned(), Response::new(description).into());
        }
    }
}

/// Get this document
#[utoipa::path(
    get, path = "/openapi.json", tag = "Server", operation_id = "openapi",
    responses((status = 200, description = "OpenAPI 3.1", content_type = "application/json"))
)]
#[allow_anonymous]
pub async fn document() -> Json<&'static openapi::OpenApi> {
    Json(&DOCUMENT)
}
