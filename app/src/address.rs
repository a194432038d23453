//! The addresses of pages. Ids travel in the query, where any character survives.

use std::fmt;

use grantline_model::{EntryRef, Kind, Paging};
use serde::{Deserialize, Serialize};

use crate::routes::Route;

/// A path and its decoded query.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Address {
    pub path: String,
    pub query: Vec<(String, String)>,
}

impl Address {
    /// Reads `/path?query`. A fragment is dropped.
    pub fn parse(text: &str) -> Self {
        let text: &str = text.split('#').next().unwrap_or_default();
        let (path, query) = text.split_once('?').unwrap_or((text, ""));
        Self { path: path.to_owned(), query: form_urlencoded::parse(query.as_bytes()).into_owned().collect() }
    }

    /// Reads an address that a stranger may have chosen. Only the console's own pages pass.
    pub fn of_page(text: &str) -> Option<Self> {
        Some(Self::parse(text)).filter(|address| Route::find(&address.path).is_some())
    }

    /// The value of a parameter, or the empty string.
    pub fn get(&self, name: &str) -> &str {
        self.query.iter().find(|(key, _)| key == name).map_or("", |(_, value)| value)
    }

    /// The trimmed value of a parameter, unless it is blank.
    pub fn given(&self, name: &str) -> Option<&str> {
        Some(self.get(name).trim()).filter(|value| !value.is_empty())
    }

    /// This address with one parameter replaced. An empty value removes it.
    #[must_use]
    pub fn with(&self, name: &str, value: &str) -> Self {
        let mut address: Self = self.clone();
        address.query.retain(|(key, _)| key != name);
        if !value.is_empty() {
            address.query.push((name.to_owned(), value.to_owned()));
        }
        address
    }

    /// The window that the page number in this parameter selects.
    pub fn paging(&self, name: &str, size: usize) -> Paging {
        Paging::page(self.get(name).parse::<u32>().map_or(1, |number| number as usize), size)
    }
}

impl fmt::Display for Address {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.path)?;
        if self.query.is_empty() { Ok(()) } else { write!(out, "?{}", encode(&self.query)) }
    }
}

/// Spells fields as a query or a form body.
pub fn encode(fields: &[(String, String)]) -> String {
    form_urlencoded::Serializer::new(String::new()).extend_pairs(fields).finish()
}

/// The page that lists the entries of a kind.
pub fn list_href(kind: Kind) -> String {
    format!("/admin/{kind}s")
}

/// An entry's own page.
pub fn entry_href(entry: &EntryRef) -> String {
    Address::parse(&format!("/admin/{}", entry.kind)).with("id", &entry.id).to_string()
}
