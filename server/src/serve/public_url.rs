//! The address at which people reach the server, and the path under which everything is served.

use std::fmt;
use std::net::SocketAddr;
use std::str::FromStr;

use axum::http::Uri;
use url::Url;

const AUTHZEN_DISCOVERY: &str = "/.well-known/authzen-configuration";

#[derive(Clone, Debug)]
pub struct PublicUrl {
    /// As a browser puts it in an `Origin` header.
    pub origin: String,
    /// Empty, or such as `/access`.
    pub base: String,
}

impl FromStr for PublicUrl {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let url: Option<Url> = Url::parse(text).ok().filter(|url| matches!(url.scheme(), "http" | "https"));
        let url: Url =
            url.ok_or("write a URL such as https://access.example.com or https://example.com/access")?;
        let origin: String = url.origin().ascii_serialization();
        if url.as_str().strip_prefix(&origin) != Some(url.path()) {
            return Err("the URL may have a path, but no user name, query or fragment");
        }
        let base: &str = url.path().strip_suffix('/').unwrap_or(url.path());
        let is_plain = |part: &str| {
            !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-_".contains(&byte))
        };
        if !base.split('/').skip(1).all(is_plain) {
            return Err("each part of the path is made of ASCII letters, digits, - and _");
        }
        Ok(Self { origin, base: base.to_owned() })
    }
}

impl fmt::Display for PublicUrl {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}{}", self.origin, self.base)
    }
}

impl PublicUrl {
    /// For a server that is reached where it listens.
    pub fn local(address: SocketAddr) -> Self {
        let host: String = if address.ip().is_unspecified() {
            format!("localhost:{}", address.port())
        } else {
            address.to_string()
        };
        Self { origin: format!("http://{host}"), base: String::new() }
    }

    pub fn is_https(&self) -> bool {
        self.origin.starts_with("https:")
    }

    /// Browsers let no other host, and no plain-HTTP page, set a cookie whose name starts with `__Host-`.
    /// Such a cookie must have the path `/`, so its name tells two servers on one host apart.
    pub fn session_cookie(&self) -> (String, String) {
        let name = format!("grantline{}", self.base.replacen('/', "-", 1).replace('/', "."));
        if self.is_https() {
            (format!("__Host-{name}"), "/".to_owned())
        } else {
            (name, if self.base.is_empty() { "/" } else { &self.base }.to_owned())
        }
    }

    /// Makes a request's address the one that the routes know. `false` if it lies outside the base.
    pub fn strip_base(&self, uri: &mut Uri) -> bool {
        self.base.is_empty() || self.inner(uri).map(|inner| *uri = inner).is_some()
    }

    fn inner(&self, uri: &Uri) -> Option<Uri> {
        let path: &str = match uri.path().strip_prefix(&self.base) {
            Some("") => "/",
            Some(rest) if rest.starts_with('/') => rest,
            // Probes bypass the proxy, and need not know the path.
            _ if matches!(uri.path(), "/healthz" | "/readyz") => uri.path(),
            // AuthZEN puts its well-known name between the host and the path.
            _ if uri.path().strip_prefix(AUTHZEN_DISCOVERY) == Some(&self.base) => AUTHZEN_DISCOVERY,
            _ => return None,
        };
        let query: String = uri.query().map(|query| format!("?{query}")).unwrap_or_default();
        Uri::builder().path_and_query(format!("{path}{query}")).build().ok()
    }
}
