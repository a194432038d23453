//! Prometheus metrics. No label holds an id or a path, so their number is bounded.

mod format;

use std::time::Duration;

use axum::extract::Request;
use axum::http::StatusCode;
use axum::http::header::{CONTENT_TYPE, VARY};
use axum::response::{IntoResponse, Response};
use grantline_store::Store;
use prometheus_client::encoding::{EncodeLabelSet, EncodeLabelValue, LabelValueEncoder, text};
use prometheus_client::metrics::counter::{ConstCounter, Counter};
use prometheus_client::metrics::family::Family;
use prometheus_client::metrics::gauge::ConstGauge;
use prometheus_client::metrics::histogram::Histogram;
use prometheus_client::metrics::info::Info;
use prometheus_client::registry::Registry;

use self::format::Format;
use super::area::Area;

const SECONDS: [f64; 11] = [0.0001, 0.00025, 0.001, 0.0025, 0.01, 0.025, 0.1, 0.25, 1.0, 5.0, 30.0];

impl EncodeLabelValue for Area {
    fn encode(&self, encoder: &mut LabelValueEncoder<'_>) -> std::fmt::Result {
        EncodeLabelValue::encode(&self.name(), encoder)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, EncodeLabelSet)]
struct Labels {
    area: Area,
    status: u16,
}

pub struct Metrics {
    store: Store,
    durations: Family<Labels, Histogram, fn() -> Histogram>,
    panics: Counter,
}

impl Metrics {
    pub fn new(store: Store) -> Self {
        Self {
            store,
            durations: Family::new_with_constructor(|| Histogram::new(SECONDS)),
            panics: Counter::default(),
        }
    }

    pub fn count_request(&self, area: Area, status: StatusCode, took: Duration) {
        self.durations.get_or_create(&Labels { area, status: status.as_u16() }).observe(took.as_secs_f64());
    }

    pub fn count_panic(&self) {
        self.panics.inc();
    }

    pub fn answer(&self, request: &Request) -> Response {
        if request.uri().path() != "/metrics" {
            return (StatusCode::NOT_FOUND, "the metrics are at /metrics\n").into_response();
        }
        let mut body = String::new();
        match text::encode(&mut body, &self.read()) {
            Ok(()) => {
                let format = Format::asked_for(request.headers());
                ([(CONTENT_TYPE, format.media_type()), (VARY, "Accept")], format.spell(body)).into_response()
            }
            Err(_) => StatusCode::INTERNAL_SERVER_ERROR.into_response(),
        }
    }

    fn read(&self) -> Registry {
        let mut all = Registry::default();
        let ready: i64 = self.store.is_ready().into();
        all.register(
            "grantline_build",
            "The running version",
            Info::new([("version", env!("CARGO_PKG_VERSION"))]),
        );
        all.register(
            "grantline_ready",
            "Whether the database confirmed the snapshot lately",
            ConstGauge::new(ready),
        );
        all.register(
            "grantline_http_request_duration_seconds",
            "Time to the response's headers",
            self.durations.clone(),
        );
        all.register(
            "grantline_database_queries",
            "Statements run, polling left out",
            ConstCounter::new(self.store.queries()),
        );
        all.register("grantline_panics", "Requests whose handler panicked", self.panics.clone());
        if let Some(bytes) = resident_bytes() {
            all.register("process_resident_memory_bytes", "Resident memory", ConstGauge::new(bytes));
        }
        all
    }
}

/// Known on Linux only.
fn resident_bytes() -> Option<i64> {
    let status: String = std::fs::read_to_string("/proc/self/status").ok()?;
    let kibibytes: &str =
        status.lines().find_map(|line| line.strip_prefix("VmRSS:"))?.split_whitespace().next()?;
    Some(kibibytes.parse::<i64>().ok()? * 1024)
}
