//! Requests to the server, with the application's own bearer token.

use std::net::{Ipv4Addr, Ipv6Addr, SocketAddr};
use std::sync::Arc;
use std::time::Duration;

use reqwest::redirect::Policy;
use reqwest::{ClientBuilder, RequestBuilder, Response, StatusCode};
use secrecy::{ExposeSecret, SecretString};
use serde::Deserialize;
use serde::de::DeserializeOwned;
use url::Url;

use crate::discovery::Discovery;
use crate::own_token::{OwnToken, Token};
use crate::{Error, address};

const CONNECT_WAIT: Duration = Duration::from_secs(5);
/// For the next bytes of an answer. The server gives a request 30 seconds by default.
const READ_WAIT: Duration = Duration::from_secs(35);

pub(crate) struct Connection {
    pub http: reqwest::Client,
    pub server: Discovery,
    pub id: String,
    secret: SecretString,
    pub own_token: OwnToken,
}

#[derive(Deserialize)]
struct Refusal {
    error: String,
    #[serde(default)]
    error_description: String,
}

impl Connection {
    pub async fn open(url: &str, id: &str, secret: &str) -> Result<Self, Error> {
        let issuer: Url = address::base(url, "the Grantline server")?;
        let mut builder: ClientBuilder = reqwest::Client::builder()
            .redirect(Policy::none())
            .connect_timeout(CONNECT_WAIT)
            .read_timeout(READ_WAIT)
            .user_agent(concat!("grantline-client/", env!("CARGO_PKG_VERSION")));
        if address::is_loopback(&issuer) {
            // Neither a proxy nor a name server may lead these requests off the machine.
            let here: [SocketAddr; 2] = [(Ipv4Addr::LOCALHOST, 0).into(), (Ipv6Addr::LOCALHOST, 0).into()];
            builder = builder.no_proxy().resolve_to_addrs(issuer.domain().unwrap_or("localhost"), &here);
        }
        let http: reqwest::Client = builder.build().map_err(Error::of_transport)?;
        let server = Discovery::fetch(&http, &issuer).await?;
        Ok(Self { http, server, id: id.to_owned(), secret: secret.into(), own_token: OwnToken::default() })
    }

    /// Sends a request with the token. One that has ended early is replaced, once.
    pub async fn call(
        &self,
        request: impl Fn(&reqwest::Client) -> RequestBuilder,
    ) -> Result<Response, Error> {
        let token: Arc<Token> = self.token(None).await?;
        match send(request(&self.http).bearer_auth(token.value())).await {
            Err(error) if error.has_status(401) => {
                let token: Arc<Token> = self.token(Some(&token)).await?;
                send(request(&self.http).bearer_auth(token.value())).await
            }
            outcome => outcome,
        }
    }

    /// Posts a grant to the token route, with the application's id and secret.
    pub async fn grant<T: DeserializeOwned>(&self, fields: &[(&str, &str)]) -> Result<T, Error> {
        let own: [(&str, &str); 2] =
            [("client_id", &self.id), ("client_secret", self.secret.expose_secret())];
        let request: RequestBuilder =
            self.http.post(self.server.token.clone()).form(&[fields, &own].concat());
        json(send(request).await?).await
    }
}

/// Anything but a success is an error.
pub(crate) async fn send(request: RequestBuilder) -> Result<Response, Error> {
    let response: Response = request.send().await.map_err(Error::of_transport)?;
    let (status, path): (StatusCode, String) = (response.status(), response.url().path().to_owned());
    if status.is_success() {
        return Ok(response);
    }
    Err(match json::<Refusal>(response).await {
        Ok(Refusal { error, error_description }) if status.is_client_error() => {
            Error::Refused { status: status.as_u16(), code: error, description: error_description }
        }
        Ok(refusal) => Error::Unavailable(format!("{path} answered {status}: {}", refusal.error_description)),
        // Not Grantline's own answer, but that of a proxy or of another server.
        Err(_) => Error::Unavailable(format!("{path} answered {status}")),
    })
}

pub(crate) async fn json<T: DeserializeOwned>(response: Response) -> Result<T, Error> {
    let path: String = response.url().path().to_owned();
    let body = response.bytes().await.map_err(Error::of_transport)?;
    serde_json::from_slice(&body)
        .map_err(|error| Error::NotUnderstood(format!("the answer of {path}: {error}")))
}
