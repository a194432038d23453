//! The two text formats of metrics. `prometheus-client` writes only OpenMetrics, so the older one is
//! made from that.

use std::collections::HashMap;

use axum::http::HeaderMap;
use axum::http::header::ACCEPT;

#[derive(Clone, Copy)]
pub enum Format {
    OpenMetrics,
    /// Prometheus' format 0.0.4, which every scraper reads.
    Plain,
}

impl Format {
    pub fn asked_for(headers: &HeaderMap) -> Self {
        let open: f32 = weight(headers, "application/openmetrics-text");
        if open > 0.0 && open >= weight(headers, "text/plain") { Self::OpenMetrics } else { Self::Plain }
    }

    pub fn media_type(self) -> &'static str {
        match self {
            Self::OpenMetrics => "application/openmetrics-text; version=1.0.0; charset=utf-8",
            Self::Plain => "text/plain; version=0.0.4; charset=utf-8",
        }
    }

    pub fn spell(self, open_metrics: String) -> String {
        match self {
            Self::OpenMetrics => open_metrics,
            Self::Plain => plain(&open_metrics),
        }
    }
}

/// The highest `q` with which `Accept` names the type, or 0.
fn weight(headers: &HeaderMap, media_type: &str) -> f32 {
    let lines = headers.get_all(ACCEPT).iter().filter_map(|line| line.to_str().ok());
    let weights = lines.flat_map(|line| line.split(',')).filter_map(|range| {
        let mut parts = range.split(';').map(str::trim);
        parts.next().filter(|name| name.eq_ignore_ascii_case(media_type))?;
        parts.find_map(|part| part.strip_prefix("q=")).unwrap_or("1").parse::<f32>().ok()
    });
    weights.fold(0.0, f32::max)
}

/// The samples are the same. The older format names a family with its samples' suffix, and has no type
/// `info`, no units and no end mark.
fn plain(open_metrics: &str) -> String {
    let types: HashMap<&str, &str> =
        open_metrics.lines().filter_map(|line| line.strip_prefix("# TYPE ")?.split_once(' ')).collect();
    let suffix = |family: &str| match types.get(family) {
        Some(&"counter") => "_total",
        Some(&"info") => "_info",
        _ => "",
    };
    let convert = |line: &str| match line.splitn(4, ' ').collect::<Vec<&str>>()[..] {
        ["#", "TYPE", family, "info"] => format!("# TYPE {family}_info gauge\n"),
        ["#", word @ ("TYPE" | "HELP"), family, rest] => {
            format!("# {word} {family}{} {rest}\n", suffix(family))
        }
        ["#", ..] => String::new(),
        _ => format!("{line}\n"),
    };
    open_metrics.lines().map(convert).collect()
}
