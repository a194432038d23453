//! What happens to every request before and after its handler.
//!
//! It is one function and no stack of layers, which keeps the cost of a decision low and the order plain.

use std::net::IpAddr;
use std::sync::Arc;
use std::time::{Duration, Instant};

use axum::body::HttpBody;
use axum::extract::Request;
use axum::http::header::{ACCEPT, AUTHORIZATION, CONNECTION, COOKIE};
use axum::http::{HeaderMap, HeaderValue, Method, StatusCode, Uri};
use axum::response::Response;
use grantline_app::{ClientAddress, language_of};
use grantline_store::Store;
use grantline_text::Language;
use ipnet::IpNet;
use tracing::{Instrument, Level, Span};

use super::area::Area;
use super::background::Lane;
use super::body_limit::BodyLimit;
use super::interception::Interception;
use super::metrics::Metrics;
use super::public_url::PublicUrl;
use super::request_id::{self, RequestIds};
use super::routes::Routes;
use super::supervise::supervise;
use super::{Options, client_address, cross_site, headers};
use crate::api::is_for_programs;

const IMPORT_TIMEOUT: Duration = Duration::from_mins(15);
const LOGGED_PATH_BYTES: usize = 200;

pub struct Middleware {
    routes: Arc<Routes>,
    background: Lane,
    store: Store,
    metrics: Arc<Metrics>,
    ids: RequestIds,
    trusted_proxies: Vec<IpNet>,
    public_url: PublicUrl,
    /// Whether the operator gave the public URL.
    is_named: bool,
    https: bool,
    timeout: Duration,
}

impl Middleware {
    pub fn new(
        options: &Options,
        store: &Store,
        public_url: &PublicUrl,
        metrics: Arc<Metrics>,
        background: Lane,
    ) -> Self {
        Self {
            routes: Routes::new(options, store, public_url).into(),
            background,
            store: store.clone(),
            metrics,
            ids: RequestIds::default(),
            trusted_proxies: options.trusted_proxies.clone(),
            public_url: public_url.clone(),
            is_named: options.public_url.is_some(),
            https: public_url.is_https(),
            timeout: options.request_timeout,
        }
    }

    pub async fn answer(self: Arc<Self>, mut request: Request, peer: IpAddr) -> Response {
        let started = Instant::now();
        let is_inside: bool = self.public_url.strip_base(request.uri_mut());
        let (method, uri): (Method, Uri) = (request.method().clone(), request.uri().clone());
        let area = Area::of(&method, uri.path());
        let has_body: bool = !request.body().is_end_stream();
        let id: HeaderValue = self.ids.of(request.headers());
        let client: IpAddr = client_address::resolve(peer, request.headers(), &self.trusted_proxies);
        request.extensions_mut().insert(ClientAddress(client));

        // The span puts the id on what the handler logs, at every level. A decision logs nothing of its own.
        let span: Span = match area {
            Area::Decision => Span::none(),
            _ => tracing::error_span!("request", request_id = &*String::from_utf8_lossy(id.as_bytes())),
        };
        let (wants_page, base): (bool, &str) = (wants_page(&request), &self.public_url.base);
        let language: Option<Language> =
            (!is_for_programs(uri.path())).then(|| language_of(request.headers()));
        let outcome: Result<Response, Interception> = if is_inside {
            self.handle(request, area).instrument(span).await
        } else {
            Err(Interception::OutsideBase { base: base.to_owned() })
        };
        let (mut response, refusal): (Response, Option<Interception>) = match outcome {
            Ok(response) => (response, None),
            Err(refusal) if wants_page => {
                (Box::pin(refusal.page(base, language.unwrap_or_default(), &uri)).await, Some(refusal))
            }
            Err(refusal) => (refusal.answer(uri.path(), language.unwrap_or_default()), Some(refusal)),
        };

        let (status, took): (StatusCode, Duration) = (response.status(), started.elapsed());
        self.metrics.count_request(area, status, took);
        if matches!(refusal, Some(Interception::Panicked)) {
            self.metrics.count_panic();
        }
        // Never the query string: it may hold the set-up token or what someone typed.
        let path: &str = &uri.path()[..uri.path().floor_char_boundary(LOGGED_PATH_BYTES)];
        macro_rules! log {
            ($level:expr) => {
                tracing::event!(
                    $level,
                    request_id = &*String::from_utf8_lossy(id.as_bytes()),
                    method = method.as_str(),
                    path,
                    status = status.as_u16(),
                    micros = u64::try_from(took.as_micros()).unwrap_or(u64::MAX),
                    %client,
                    refusal = refusal.map(|refusal| tracing::field::display(refusal.message())),
                    "answered"
                )
            };
        }
        match status {
            _ if status.is_server_error() => log!(Level::WARN),
            _ if status.is_success() && area.is_quiet(path) => log!(Level::DEBUG),
            _ => log!(Level::INFO),
        }

        // A refusal may leave the body unread, and hyper then closes the connection. Unless the caller is
        // told, it sends its next request into that.
        if has_body && (status.is_client_error() || status.is_server_error()) {
            response.headers_mut().insert(CONNECTION, HeaderValue::from_static("close"));
        }
        headers::protect(response.headers_mut(), area, self.https);
        response.headers_mut().insert(request_id::HEADER, id);
        response
    }

    async fn handle(&self, mut request: Request, area: Area) -> Result<Response, Interception> {
        let needs_database: bool = !matches!(area, Area::Health | Area::Asset);
        if needs_database && !self.store.is_ready() {
            return Err(Interception::NotReady);
        }
        let bearer: bool = has_bearer_token(request.headers());
        if bearer || cross_site::is_invited(&request) {
            // Without its cookies, the request carries nothing that another site could borrow.
            request.headers_mut().remove(COOKIE);
        } else {
            cross_site::check(&request, self.is_named.then_some(&self.public_url))?;
        }
        let limit = BodyLimit::impose(&mut request, area)?;
        let needs_session: bool = needs_database && !(bearer && is_for_programs(request.uri().path()));

        let allowed: Duration =
            if area == Area::Import { IMPORT_TIMEOUT.max(self.timeout) } else { self.timeout };
        let response: Response = if area.is_quick(request.uri().path()) {
            supervise(self.routes.call(request, needs_session), allowed).await?
        } else {
            let routes: Arc<Routes> = self.routes.clone();
            let call = async move { routes.call(request, needs_session).await }.in_current_span();
            supervise(self.background.run(Box::pin(call)), allowed).await?
        };
        limit.check()?;
        Ok(response)
    }
}

fn wants_page(request: &Request) -> bool {
    let accepted: Option<&HeaderValue> = request.headers().get(ACCEPT);
    accepted.is_some_and(|types| types.as_bytes().starts_with(b"text/html"))
        && !is_for_programs(request.uri().path())
}

fn has_bearer_token(headers: &HeaderMap) -> bool {
    let scheme: Option<&[u8]> = headers.get(AUTHORIZATION).and_then(|value| value.as_bytes().get(..7));
    scheme.is_some_and(|scheme| scheme.eq_ignore_ascii_case(b"bearer "))
}
