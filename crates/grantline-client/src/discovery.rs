//! Where the server's routes are.

use serde::Deserialize;
use url::Url;

use crate::connection::{json, send};
use crate::{Error, address};

#[derive(Deserialize)]
struct Document {
    issuer: String,
    authorization_endpoint: String,
    token_endpoint: String,
    jwks_uri: String,
    end_session_endpoint: String,
    introspection_endpoint: String,
    grantline_api: String,
    grantline_tenant: String,
}

pub(crate) struct Discovery {
    pub issuer: String,
    pub tenant: String,
    pub authorize: Url,
    pub token: Url,
    pub keys: Url,
    pub end_session: Url,
    pub introspect: Url,
    api: Url,
}

impl Discovery {
    pub async fn fetch(http: &reqwest::Client, issuer: &Url) -> Result<Self, Error> {
        let given: &str = address::trimmed(issuer);
        let document: Document =
            json(send(http.get(format!("{given}/.well-known/openid-configuration"))).await?).await?;
        if !Url::parse(&document.issuer).is_ok_and(|named| address::trimmed(&named) == given) {
            return Err(Error::Invalid(format!(
                "the server at {given} calls itself {:?}: use that URL, or set the server's --public-url",
                document.issuer
            )));
        }
        // Secrets go to these, so none may lead away from the server that was asked for.
        let own = |text: &str| {
            Url::parse(text).ok().filter(|url| url.origin() == issuer.origin()).ok_or_else(|| {
                Error::Invalid(format!("the server at {given} names a route on another host: {text:?}"))
            })
        };
        Ok(Self {
            authorize: own(&document.authorization_endpoint)?,
            token: own(&document.token_endpoint)?,
            keys: own(&document.jwks_uri)?,
            end_session: own(&document.end_session_endpoint)?,
            introspect: own(&document.introspection_endpoint)?,
            api: own(&document.grantline_api)?,
            issuer: document.issuer,
            tenant: document.grantline_tenant,
        })
    }

    pub fn api(&self, path: &str) -> String {
        format!("{}{path}", address::trimmed(&self.api))
    }
}
