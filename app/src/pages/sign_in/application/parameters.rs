//! The parameters of an OAuth request, and the address of its answer.

use grantline_text::msg;

use crate::framework::Failure;

/// One with an empty value counts as missing (RFC 6749, section 3.1).
#[derive(Clone)]
pub struct Parameters(Vec<(String, String)>);

impl Parameters {
    pub fn parse(query: &[u8]) -> Self {
        Self(form_urlencoded::parse(query).into_owned().filter(|(_, value)| !value.is_empty()).collect())
    }

    pub fn get(&self, name: &str) -> Option<&str> {
        self.0.iter().find(|(other, _)| other == name).map(|(_, value)| value.as_str())
    }

    pub fn is_repeated(&self, name: &str) -> bool {
        self.0.iter().filter(|(other, _)| other == name).count() > 1
    }

    /// For a parameter that says where an answer goes. If it is in doubt, a page has to say so.
    pub fn single(&self, name: &str) -> Result<Option<&str>, Failure> {
        if self.is_repeated(name) {
            return Err(Failure::new(400, msg!("openid-parameter-repeated", name)));
        }
        Ok(self.get(name))
    }

    pub fn set(&mut self, name: &str, value: String) {
        self.0.retain(|(other, _)| other != name);
        self.0.push((name.to_owned(), value));
    }

    /// A query of those that `keep` accepts by name.
    pub fn query(&self, keep: impl Fn(&str) -> bool) -> String {
        let kept = self.0.iter().filter(|(name, _)| keep(name));
        form_urlencoded::Serializer::new(String::new()).extend_pairs(kept).finish()
    }
}

/// Adds the fields that have a value to a return address, which keeps its own query as it is.
pub fn with_fields(address: &str, fields: &[(&str, &str)]) -> String {
    let given = fields.iter().filter(|(_, value)| !value.is_empty());
    let query: String = form_urlencoded::Serializer::new(String::new()).extend_pairs(given).finish();
    match (query.is_empty(), address.contains('?')) {
        (true, _) => address.to_owned(),
        (false, true) => format!("{address}&{query}"),
        (false, false) => format!("{address}?{query}"),
    }
}
