//! Addresses within the console, and the URLs that they have under its base path.

use std::fmt;

use serde::{Deserialize, Serialize};

/// The name of a route's parameter, such as `routes::Tenants::page`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Param(&'static str);

impl Param {
    /// For `route!`.
    #[doc(hidden)]
    pub const fn named(name: &'static str) -> Self {
        Self(name)
    }

    pub fn name(self) -> &'static str {
        self.0.trim_start_matches("r#")
    }
}

/// A parameter can name the field of a filter.
impl From<Param> for &'static str {
    fn from(param: Param) -> Self {
        param.name()
    }
}

/// A path and its decoded query. Ids travel in the query, where any character survives.
///
/// It never holds the base path, be it in `next`, in `back` or in a reply. [`Base`] makes it a URL.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(from = "String", into = "String")]
pub struct Address {
    pub(super) path: String,
    pub(super) query: Vec<(String, String)>,
}

impl Address {
    /// Reads `/path?query`. A fragment is dropped.
    pub fn parse(text: &str) -> Self {
        let text: &str = text.split('#').next().unwrap_or_default();
        let (path, query) = text.split_once('?').unwrap_or((text, ""));
        Self { path: path.to_owned(), query: form_urlencoded::parse(query.as_bytes()).into_owned().collect() }
    }

    pub fn root() -> Self {
        Self::parse("/")
    }

    pub fn path(&self) -> &str {
        &self.path
    }

    pub fn query(&self) -> &[(String, String)] {
        &self.query
    }

    #[must_use]
    pub fn without_query(&self) -> Self {
        Self { path: self.path.clone(), query: Vec::new() }
    }

    /// The value of a parameter, or the empty string.
    pub fn get(&self, param: Param) -> &str {
        self.query.iter().find(|(name, _)| name == param.name()).map_or("", |(_, value)| value)
    }

    /// This address with one parameter replaced. An empty value removes it.
    #[must_use]
    pub fn with(mut self, param: Param, value: &str) -> Self {
        self.query.retain(|(name, _)| name != param.name());
        if !value.is_empty() {
            self.query.push((param.name().to_owned(), value.to_owned()));
        }
        self
    }
}

impl fmt::Display for Address {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.path)?;
        if self.query.is_empty() { Ok(()) } else { write!(out, "?{}", encode(&self.query)) }
    }
}

impl From<String> for Address {
    fn from(text: String) -> Self {
        Self::parse(&text)
    }
}

impl From<Address> for String {
    fn from(address: Address) -> Self {
        address.to_string()
    }
}

/// Spells fields as a query or a form body.
pub fn encode(fields: &[(String, String)]) -> String {
    form_urlencoded::Serializer::new(String::new()).extend_pairs(fields).finish()
}

/// The path under which the console is served: empty, or such as `/access`. Every URL that the
/// console emits is made here.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Base(pub(super) String);

impl Base {
    pub fn url(&self, address: &Address) -> String {
        format!("{}{address}", self.0)
    }

    /// The address that a URL of this host leads to, if it is under the base.
    pub fn address(&self, url: &str) -> Option<Address> {
        let mut address = Address::parse(url.strip_prefix(&self.0)?);
        if address.path.is_empty() && !self.0.is_empty() {
            address.path.push('/');
        }
        address.path.starts_with('/').then_some(address)
    }

    #[cfg(feature = "ssr")]
    pub(super) fn cookie_path(&self) -> &str {
        if self.0.is_empty() { "/" } else { &self.0 }
    }
}

#[cfg(test)]
mod tests {
    use super::{Address, Base};

    #[test]
    fn only_urls_under_the_base_are_addresses() {
        let base = Base("/access".to_owned());
        let read = |url: &str| base.address(url).map(|address| address.to_string());
        assert_eq!(base.url(&Address::parse("/admin/user?id=a+b")), "/access/admin/user?id=a+b");
        assert_eq!(read("/access/admin?q=1#list").as_deref(), Some("/admin?q=1"));
        assert_eq!(read("/access?q=1").as_deref(), Some("/?q=1"));
        assert_eq!([read("/accessory"), read("/admin"), read("#main")], [None, None, None]);
        assert_eq!(Base::default().address("#main"), None);
    }
}
