//! Which URLs may be trusted with a secret.

use url::{Host, Url};

use crate::Error;

/// The URL of a server or an application: https, or http on loopback, with nothing after its path.
pub(crate) fn base(text: &str, whose: &str) -> Result<Url, Error> {
    // The text is not repeated: it may be a secret in the wrong place.
    let refuse = |cause: &str| Error::Invalid(format!("the URL of {whose} {cause}"));
    let url = Url::parse(text).map_err(|error| refuse(&format!("is not valid: {error}")))?;
    if !(url.scheme() == "https" || url.scheme() == "http" && is_loopback(&url)) {
        return Err(refuse("must be https, or http on loopback"));
    }
    let has_account: bool = !url.username().is_empty() || url.password().is_some();
    if has_account || url.query().is_some() || url.fragment().is_some() {
        return Err(refuse("must have no user name, password, query or fragment"));
    }
    Ok(url)
}

/// Without the slash at its end.
pub(crate) fn trimmed(url: &Url) -> &str {
    url.as_str().trim_end_matches('/')
}

pub(crate) fn is_loopback(url: &Url) -> bool {
    match url.host() {
        Some(Host::Domain(name)) => name == "localhost" || name.ends_with(".localhost"),
        Some(Host::Ipv4(address)) => address.is_loopback(),
        Some(Host::Ipv6(address)) => address.is_loopback(),
        None => false,
    }
}
