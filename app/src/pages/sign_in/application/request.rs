//! What an authorization request asks for (OpenID Connect Core, section 3.1.2.1).

use grantline_store::openid::SCOPES;

use super::parameters::Parameters;

/// Grantline's own parameter. It is added when someone is sent to the sign-in page, and holds the time
/// of the sign-in that was not good enough, so that a new one can be told from it.
pub const REPLACES: &str = "grantline_replaces";

/// The parameters that matter. The others are ignored.
pub const KNOWN: [&str; 14] = [
    "client_id",
    "redirect_uri",
    "response_type",
    "response_mode",
    "scope",
    "state",
    "nonce",
    "code_challenge",
    "code_challenge_method",
    "prompt",
    "max_age",
    "login_hint",
    "id_token_hint",
    REPLACES,
];

/// The request has to fit into the addresses of the sign-in pages.
const MOST_BYTES: usize = 4096;

/// An error for the application: its code, and a description for the developer.
pub struct Refusal(pub &'static str, pub String);

impl Refusal {
    pub fn new(code: &'static str, description: &str) -> Self {
        Self(code, description.to_owned())
    }

    pub fn invalid(description: &str) -> Self {
        Self::new("invalid_request", description)
    }
}

pub struct Wishes {
    /// The known scopes among those asked for.
    pub scope: String,
    pub challenge: Option<String>,
    /// No page may be shown.
    pub is_silent: bool,
    /// The most seconds since the user signed in. `prompt=login` makes it 0.
    pub max_age: Option<u64>,
}

impl Wishes {
    pub fn read(parameters: &Parameters) -> Result<Self, Refusal> {
        check_form(parameters)?;
        let words = |name: &str| -> Vec<&str> {
            parameters.get(name).unwrap_or_default().split_whitespace().collect()
        };
        let (scopes, prompts): (Vec<&str>, Vec<&str>) = (words("scope"), words("prompt"));
        if !scopes.contains(&"openid") {
            return Err(Refusal::new("invalid_scope", "scope must include openid"));
        }
        // Admins register the applications, so `consent` has been given.
        if !prompts.iter().all(|prompt| ["none", "login", "select_account", "consent"].contains(prompt)) {
            return Err(Refusal::invalid("prompt may hold none, login, select_account and consent"));
        }
        let is_silent: bool = prompts.contains(&"none");
        if is_silent && prompts.len() > 1 {
            return Err(Refusal::invalid("prompt=none cannot go with another value"));
        }
        let max_age: Option<u64> = parameters
            .get("max_age")
            .map(str::parse)
            .transpose()
            .map_err(|_| Refusal::invalid("max_age must be a whole number of seconds"))?;
        let wants_sign_in: bool = prompts.contains(&"login") || prompts.contains(&"select_account");
        Ok(Self {
            scope: SCOPES.into_iter().filter(|scope| scopes.contains(scope)).collect::<Vec<&str>>().join(" "),
            challenge: challenge(parameters)?,
            is_silent,
            max_age: if wants_sign_in { Some(0) } else { max_age },
        })
    }
}

fn check_form(parameters: &Parameters) -> Result<(), Refusal> {
    if let Some(name) = KNOWN.into_iter().find(|name| parameters.is_repeated(name)) {
        return Err(Refusal::invalid(&format!("{name} is given twice")));
    }
    if parameters.query(|name| name != REPLACES && KNOWN.contains(&name)).len() > MOST_BYTES {
        return Err(Refusal::invalid(&format!("the request is longer than the limit of {MOST_BYTES} bytes")));
    }
    for (name, code) in [
        ("request", "request_not_supported"),
        ("request_uri", "request_uri_not_supported"),
        ("registration", "registration_not_supported"),
    ] {
        if parameters.get(name).is_some() {
            return Err(Refusal(code, format!("{name} is not supported")));
        }
    }
    match (parameters.get("response_type"), parameters.get("response_mode")) {
        (Some("code"), None | Some("query")) => Ok(()),
        (Some("code"), _) => Err(Refusal::invalid("response_mode must be query")),
        (Some(_), _) => Err(Refusal::new("unsupported_response_type", "response_type must be code")),
        (None, _) => Err(Refusal::invalid("response_type is missing")),
    }
}

/// Without a method the challenge would be `plain`, which gives the verifier away (RFC 7636, section 4.3).
fn challenge(parameters: &Parameters) -> Result<Option<String>, Refusal> {
    let is_hash = |text: &str| {
        text.len() == 43 && text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-_".contains(&byte))
    };
    match (parameters.get("code_challenge"), parameters.get("code_challenge_method")) {
        (None, None) => Ok(None),
        (Some(challenge), Some("S256")) if is_hash(challenge) => Ok(Some(challenge.to_owned())),
        (_, Some("S256")) => Err(Refusal::invalid("code_challenge must be a SHA-256 hash in base64url")),
        _ => Err(Refusal::invalid("code_challenge_method must be S256")),
    }
}
