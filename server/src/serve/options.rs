//! The flags of `serve`.

use std::net::IpAddr;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use clap::Args;
use clap::builder::BoolishValueParser;
use ipnet::IpNet;

use super::public_url::PublicUrl;
use crate::logging;

#[derive(Args)]
pub struct Options {
    /// The address to listen on; port 0 picks a free one
    #[arg(long, env = "GRANTLINE_LISTEN", value_name = "ADDRESS", default_value = "127.0.0.1:3000")]
    pub listen: String,

    /// The address at which people reach the server, such as https://access.example.com or https://example.com/access
    #[arg(long, env = "GRANTLINE_PUBLIC_URL", value_name = "URL")]
    pub public_url: Option<PublicUrl>,

    /// Serve the demo site from a temporary database; --database is not opened
    #[arg(long, env = "GRANTLINE_DEMO", value_parser = BoolishValueParser::new())]
    pub demo: bool,

    /// For scripts/dev: the folder of the demo's database and of the stylesheet
    #[arg(long, hide = true, requires = "demo")]
    pub dev_folder: Option<PathBuf>,

    /// Addresses or networks of the proxies whose X-Forwarded-For header counts
    #[arg(long, env = "GRANTLINE_TRUSTED_PROXIES", value_name = "NETWORKS", value_delimiter = ',', value_parser = network)]
    pub trusted_proxies: Vec<IpNet>,

    /// The address on which to serve Prometheus metrics, at /metrics
    #[arg(long, env = "GRANTLINE_METRICS_LISTEN", value_name = "ADDRESS")]
    pub metrics_listen: Option<String>,

    /// How long an unused session lasts
    #[arg(long, env = "GRANTLINE_SESSION_IDLE", value_name = "TIME", default_value = "30m", value_parser = duration)]
    pub session_idle: Duration,

    /// How long a session lasts however much it is used
    #[arg(long, env = "GRANTLINE_SESSION_MAX", value_name = "TIME", default_value = "12h", value_parser = duration)]
    pub session_max: Duration,

    /// How long a request's headers may take, and then its answer; imports get 15 minutes
    #[arg(long, env = "GRANTLINE_REQUEST_TIMEOUT", value_name = "TIME", default_value = "30s", value_parser = duration)]
    pub request_timeout: Duration,

    /// How many connections may be open; past that, the one that has been idle longest is closed
    #[arg(long, env = "GRANTLINE_MAX_CONNECTIONS", value_name = "NUMBER", default_value = "4096")]
    pub max_connections: NonZeroUsize,

    /// How long audit records are kept, such as 400d; without it, for ever
    #[arg(long, env = "GRANTLINE_AUDIT_RETENTION", value_name = "TIME", value_parser = retention)]
    pub audit_retention: Option<Duration>,

    /// The form of the log on standard error
    #[arg(long, env = "GRANTLINE_LOG_FORMAT", value_name = "FORMAT", default_value = "auto")]
    pub log_format: logging::Format,

    /// How much to log; debug adds successful decisions, health checks and assets
    #[arg(long, env = "GRANTLINE_LOG_LEVEL", value_name = "LEVEL", default_value = "info")]
    pub log_level: logging::Level,
}

fn network(text: &str) -> Result<IpNet, String> {
    let text: &str = text.trim();
    text.parse()
        .or_else(|_| text.parse().map(|address: IpAddr| address.to_canonical().into()))
        .map_err(|_| "write an address such as 127.0.0.1, or a network such as 10.0.0.0/8".to_owned())
}

fn duration(text: &str) -> Result<Duration, String> {
    let allowed: std::ops::RangeInclusive<Duration> = Duration::from_secs(1)..=Duration::from_hours(365 * 24);
    humantime::parse_duration(text)
        .ok()
        .filter(|duration| allowed.contains(duration))
        .ok_or_else(|| "write a time from 1s to 365d, such as 90s, 30m or 12h".to_owned())
}

fn retention(text: &str) -> Result<Duration, String> {
    humantime::parse_duration(text)
        .ok()
        .filter(|duration| duration.as_secs() > 0)
        .ok_or_else(|| "write a time of at least 1s, such as 90d or 7years".to_owned())
}
