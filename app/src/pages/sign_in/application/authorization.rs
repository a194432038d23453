//! Decides what comes next for an authorization request.

use axum::http::StatusCode;
use grantline::AnyIdentity;
use grantline_model::{Duty, Timestamp, quote};
use grantline_store::openid::{self, Application, CodeRequest, Standing};
use grantline_text::msg;
use secrecy::ExposeSecret;

use super::endpoints::AUTHORIZE_PATH;
use super::parameters::{Parameters, with_fields};
use super::request::{KNOWN, REPLACES, Refusal, Wishes};
use crate::framework::server::{client_address, services, session};
use crate::framework::{Address, Failure};
use crate::routes;

/// For how long a sign-in that was made for this request counts as new, whatever `max_age` is.
const NEW_SECONDS: u64 = 15 * 60;
const QUOTED_CHARS: usize = 200;

/// A request of a known client, with a return address that is registered for it.
pub struct Authorization {
    pub application: Application,
    pub parameters: Parameters,
    return_address: String,
}

pub enum Step {
    SignIn(routes::SignIn),
    Fulfil(Duty),
    /// The application is told no.
    Refuse(Refusal),
    /// The application gets a code, if this user has its right.
    Admit(AnyIdentity, CodeRequest),
}

/// Who is signed in, if anyone.
pub async fn visitor() -> Result<Option<AnyIdentity>, Failure> {
    match grantline::current().await {
        Err(error) if error.status() == StatusCode::UNAUTHORIZED => Ok(None),
        who => Ok(Some(who?)),
    }
}

pub async fn find_application(tenant: &str, id: &str) -> Result<Application, Failure> {
    let found: Option<Application> = services()?.store.application(tenant, id).await?;
    found.ok_or_else(|| Failure::new(400, msg!("openid-unknown-client", id = quote(id, QUOTED_CHARS))))
}

pub fn check_return_address(application: &Application, address: &str) -> Result<(), Failure> {
    if application.returns_to(address) {
        return Ok(());
    }
    let address: String = quote(address, QUOTED_CHARS);
    Err(Failure::new(400, msg!("openid-unknown-address", address, id = application.id())))
}

impl Authorization {
    /// A failure here is for a page: there is no address that could be trusted with it.
    pub async fn open(tenant: &str, query: &str) -> Result<Self, Failure> {
        let parameters = Parameters::parse(query.as_bytes());
        let required = |name: &str| -> Result<String, Failure> {
            let value: Option<String> = parameters.single(name)?.map(str::to_owned);
            value.ok_or_else(|| Failure::new(400, msg!("openid-parameter-missing", name)))
        };
        let (client, return_address): (String, String) = (required("client_id")?, required("redirect_uri")?);
        let application: Application = find_application(tenant, &client).await?;
        check_return_address(&application, &return_address)?;
        Ok(Self { application, parameters, return_address })
    }

    pub async fn next_step(&self) -> Result<Step, Failure> {
        let wishes: Wishes = match Wishes::read(&self.parameters) {
            Ok(wishes) => wishes,
            Err(refusal) => return Ok(Step::Refuse(refusal)),
        };
        let mut expected: Option<String> = None;
        if let Some(token) = self.parameters.get("id_token_hint") {
            let issuer: String = self.issuer()?;
            let Some(hint) = services()?.store.read_hint(token).await?.filter(|hint| hint.iss == issuer)
            else {
                return Ok(Step::Refuse(Refusal::invalid("id_token_hint is not an ID token of this issuer")));
            };
            expected = Some(hint.sub);
        }
        let who: Option<AnyIdentity> = visitor().await?;
        let signed_in: Option<u64> = session::signed_in_at().await?;
        let is_new: bool = self.parameters.get(REPLACES).is_some_and(|old| old.parse().ok() != signed_in);
        let refuse = |code: &'static str, cause: &str| Ok(Step::Refuse(Refusal::new(code, cause)));

        let user: Option<(AnyIdentity, u64)> = who.zip(signed_in).filter(|(who, at)| {
            let allowed =
                |seconds: u64| if is_new { seconds.max(NEW_SECONDS) } else { seconds }.saturating_mul(1000);
            self.application.standing(who) != Standing::Stranger
                && wishes.max_age.is_none_or(|most| session::now_millis().saturating_sub(*at) < allowed(most))
        });
        let is_expected = |who: &AnyIdentity| expected.is_none() || self.application.subject(who) == expected;
        match user {
            Some((who, at)) if is_expected(&who) => match self.application.standing(&who) {
                Standing::Owes(_) if wishes.is_silent => refuse(
                    "interaction_required",
                    "the user has to change their password or add a second factor",
                ),
                Standing::Owes(duty) => Ok(Step::Fulfil(duty)),
                _ => Ok(Step::Admit(who, self.code_request(wishes, at))),
            },
            Some(_) if is_new => refuse("login_required", "the user is not the one in id_token_hint"),
            _ if wishes.is_silent => refuse("login_required", "the user has to sign in"),
            _ => Ok(Step::SignIn(self.sign_in_page(signed_in))),
        }
    }

    /// Issues the code, and gives the address that takes it to the application.
    pub async fn admit(&self, who: &AnyIdentity, request: &CodeRequest) -> Result<String, Failure> {
        match services()?.store.issue_code(&self.application, who, client_address()?, request).await? {
            Some(code) => self.answer(&[("code", code.expose_secret())]),
            None => self.refusal(&Refusal::new(
                "access_denied",
                "the user lacks the right that this application needs",
            )),
        }
    }

    pub fn refusal(&self, Refusal(code, description): &Refusal) -> Result<String, Failure> {
        self.answer(&[("error", *code), ("error_description", description.as_str())])
    }

    /// The page that has the user do what they owe.
    pub fn page(&self) -> routes::SignInApplication {
        self.page_with(&self.parameters)
    }

    /// The same request at the authorization endpoint.
    pub fn endpoint(&self) -> Address {
        let issuer: String = openid::issuer_path(self.application.tenant());
        Address::parse(&format!("{issuer}{AUTHORIZE_PATH}?{}", self.parameters.query(|_| true)))
    }

    fn page_with(&self, parameters: &Parameters) -> routes::SignInApplication {
        let request: String = parameters.query(|name| KNOWN.contains(&name));
        routes::SignInApplication { tenant: self.application.tenant().to_owned(), request }
    }

    fn sign_in_page(&self, signed_in: Option<u64>) -> routes::SignIn {
        let mut parameters: Parameters = self.parameters.clone();
        parameters.set(REPLACES, signed_in.unwrap_or_default().to_string());
        routes::SignIn { next: Some(self.page_with(&parameters).into()), ..Default::default() }
    }

    fn code_request(&self, wishes: Wishes, signed_in_millis: u64) -> CodeRequest {
        CodeRequest {
            client_id: self.parameters.get("client_id").unwrap_or_default().to_owned(),
            return_address: self.return_address.clone(),
            scope: wishes.scope,
            nonce: self.parameters.get("nonce").map(str::to_owned),
            challenge: wishes.challenge,
            signed_in: Timestamp((signed_in_millis / 1000).cast_signed()),
        }
    }

    fn issuer(&self) -> Result<String, Failure> {
        Ok(openid::issuer(&services()?.public_url, self.application.tenant()))
    }

    /// `iss` tells an application with several providers which one has answered (RFC 9207).
    fn answer(&self, fields: &[(&str, &str)]) -> Result<String, Failure> {
        let issuer: String = self.issuer()?;
        let common = [("state", self.parameters.get("state").unwrap_or_default()), ("iss", issuer.as_str())];
        Ok(with_fields(&self.return_address, &[fields, &common[..]].concat()))
    }
}
