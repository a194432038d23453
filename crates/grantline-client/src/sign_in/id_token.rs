//! Trades a code for an ID token, and checks that (OpenID Connect Core, section 3.1.3.7).

use grantline::{WebUser, fold};
use jsonwebtoken::{Algorithm, DecodingKey, Validation};
use serde::Deserialize;

use super::attempt::Attempt;
use crate::Error;
use crate::connection::{Connection, json, send};

#[derive(Deserialize)]
struct Tokens {
    id_token: String,
}

#[derive(Deserialize)]
struct Keys {
    keys: Vec<Key>,
}

/// A later server may also list keys of other kinds.
#[derive(Default, Deserialize)]
#[serde(default)]
struct Key {
    kid: Option<String>,
    n: String,
    e: String,
}

#[derive(Deserialize)]
struct Claims {
    aud: Audience,
    nonce: String,
    preferred_username: String,
    name: Option<String>,
    grantline_stamp: String,
}

#[derive(Deserialize)]
#[serde(untagged)]
enum Audience {
    One(String),
    ListOfOne([String; 1]),
}

/// Who has signed in, and their ID token.
pub(super) async fn redeem(
    connection: &Connection,
    attempt: &Attempt,
    code: &str,
    callback: &str,
) -> Result<(WebUser, String), Error> {
    let grant: [(&str, &str); 4] = [
        ("grant_type", "authorization_code"),
        ("code", code),
        ("redirect_uri", callback),
        ("code_verifier", &attempt.verifier),
    ];
    let Tokens { id_token } = connection.grant(&grant).await?;
    // Sign-ins are rare enough to fetch the keys each time, so a new or a withdrawn key counts at once.
    let keys: Keys = json(send(connection.http.get(connection.server.keys.clone())).await?).await?;
    let user: WebUser = verify(connection, &id_token, &keys, &attempt.nonce)
        .map_err(|cause| Error::Invalid(format!("the ID token is not valid: {cause}")))?;
    Ok((user, id_token))
}

fn verify(
    connection: &Connection,
    token: &str,
    keys: &Keys,
    nonce: &str,
) -> Result<WebUser, Box<dyn std::error::Error>> {
    let named: Option<String> = jsonwebtoken::decode_header(token)?.kid;
    let key: &Key = keys.keys.iter().find(|key| key.kid == named).ok_or("its key is not the server's")?;
    let mut rules = Validation::new(Algorithm::RS256);
    rules.set_issuer(&[&connection.server.issuer]);
    rules.set_required_spec_claims(&["exp", "iss", "sub"]);
    // Ids compare without case, so the audience is checked below.
    rules.validate_aud = false;
    let claims: Claims =
        jsonwebtoken::decode(token, &DecodingKey::from_rsa_components(&key.n, &key.e)?, &rules)?.claims;
    let (Audience::One(audience) | Audience::ListOfOne([audience])) = &claims.aud;
    if fold(audience) != fold(&connection.id) {
        return Err("it is for another application".into());
    }
    if claims.nonce != nonce {
        return Err("it is from another sign-in".into());
    }
    let id: String = claims.preferred_username;
    let name: String = claims.name.filter(|name| !name.is_empty()).unwrap_or_else(|| id.clone());
    let user: WebUser = WebUser::new(id).with_tenant(&connection.server.tenant).with_name(name);
    Ok(user.with_stamp(claims.grantline_stamp.parse()?))
}
