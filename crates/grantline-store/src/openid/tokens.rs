//! Trades a code for tokens, and answers for the access token.
//!
//! That token lies in its own table, where no `TokenVerifier` looks. So it opens UserInfo and nothing else.

use std::sync::Arc;

use grantline::AnyIdentity;
use grantline_engine::snapshot::Snapshot;
use grantline_engine::snapshot::node::Node;
use grantline_model::{Error, Kind, Timestamp};
use sea_orm::{ColumnTrait, DatabaseTransaction, EntityTrait, QueryFilter};
use secrecy::{ExposeSecret, SecretString};

use super::application::{Application, Standing};
use super::claims::Claims;
use super::codes::CodeRequest;
use super::id_token::IdToken;
use crate::Store;
use crate::auth::admission::SignInEvent;
use crate::auth::secret::{digest, secret_token};
use crate::auth::sign_in::{Claim, Proof, SignIn, Verified};
use crate::entities::openid_grant::{Column, Entity, Model};
use crate::entities::tenant;
use crate::fault::StoreResult;
use crate::sessions::{TOKEN_SECONDS, Token};

/// What a client sends with a code.
pub struct Redemption {
    pub code: SecretString,
    pub return_address: String,
    pub verifier: Option<SecretString>,
}

pub struct UserTokens {
    pub access: Token,
    pub id_token: String,
    pub scope: String,
}

/// Why a code was refused, for the application's developer.
pub struct InvalidGrant(pub &'static str);

const UNKNOWN: InvalidGrant = InvalidGrant("the code is wrong, has expired, or is for another client");
const REPLAYED: InvalidGrant = InvalidGrant("the code was used before, so its access token is now revoked");
const NOT_WELCOME: InvalidGrant = InvalidGrant("the user may no longer sign in to this application");

#[doc(hidden)]
impl Store {
    /// The outer error is about the client or the database, and the inner one about the code.
    pub async fn redeem_code(
        &self,
        public_url: &str,
        client: SignIn,
        secret: SecretString,
        given: Redemption,
    ) -> Result<Result<UserTokens, InvalidGrant>, Error> {
        let claim = Claim::new(Kind::Client, &client.tenant, &client.id, client.address);
        self.attempt(async {
            let verified: Verified = self.verify(&claim, Proof::ClientSecret(secret)).await?;
            let code: String = digest(given.code.expose_secret());
            let Some(row) = Entity::find_by_id(&code).one(&self.pools().read).await? else {
                return Ok(Err(UNKNOWN));
            };
            let is_own: bool =
                (row.tenant_id, row.client) == (verified.snapshot.tenant.id, verified.number.cast_signed());
            let outcome: Result<UserTokens, InvalidGrant> = match row.token {
                _ if !is_own => return Ok(Err(UNKNOWN)),
                Some(_) => Err(REPLAYED),
                None => self.trade(public_url, &claim, &verified, &row, &given).await?,
            };
            if outcome.is_err() {
                // A code gets one try, and its token goes with the row.
                Entity::delete_by_id(code).exec(&self.pools().write).await?;
            }
            Ok(outcome)
        })
        .await
    }

    /// What the holder of a user's access token may know. `None` unless the user could still get in.
    pub async fn user_info(&self, token: &str) -> Result<Option<Claims>, Error> {
        self.attempt(async {
            let db = &self.pools().read;
            let live = Entity::find().filter(Column::Expires.gt(Timestamp::now().0));
            let Some(row) = live.filter(Column::Token.eq(digest(token))).one(db).await? else {
                return Ok(None);
            };
            let Some(tenant) = tenant::Entity::find_by_id(row.tenant_id).one(db).await? else {
                return Ok(None);
            };
            self.refresh(&tenant.key).await?;
            let snapshot: Arc<Snapshot> = self.snapshot(&tenant.key)?;
            let Some(application) = self.application_at(snapshot, row.client.cast_unsigned()).await? else {
                return Ok(None);
            };
            let request: CodeRequest = serde_json::from_str(&row.request)?;
            Ok(welcome_user(&application, &row)
                .map(|user| Claims::of(&application.snapshot, user, &request.scope)))
        })
        .await
    }
}

impl Store {
    async fn trade(
        &self,
        public_url: &str,
        claim: &Claim,
        verified: &Verified,
        row: &Model,
        given: &Redemption,
    ) -> StoreResult<Result<UserTokens, InvalidGrant>> {
        let request: CodeRequest = serde_json::from_str(&row.request)?;
        let found = self.application_at(verified.snapshot.clone(), verified.number).await?;
        let Some(application) = found.filter(|_| row.expires > Timestamp::now().0) else {
            return Ok(Err(UNKNOWN));
        };
        if let Err(mismatch) = compare(&application, &request, given) {
            return Ok(Err(mismatch));
        }
        let Some(user) = welcome_user(&application, row) else { return Ok(Err(NOT_WELCOME)) };
        let id_token: String = self.sign(&IdToken::new(public_url, &application, user, &request)).await?;

        let value: SecretString = format!("glu_{}", secret_token().expose_secret()).into();
        let use_up = Entity::update_many()
            .col_expr(Column::Token, digest(value.expose_secret()).into())
            .col_expr(Column::Expires, Timestamp::now().plus(TOKEN_SECONDS).0.into())
            .filter(Column::Code.eq(&row.code))
            .filter(Column::Token.is_null());
        let txn: DatabaseTransaction = self.admit(claim, verified, SignInEvent::GotToken).await?;
        if use_up.exec(&txn).await?.rows_affected == 0 {
            txn.rollback().await?;
            return Ok(Err(REPLAYED));
        }
        txn.commit().await?;
        let access = Token { value, expires_in: TOKEN_SECONDS.cast_unsigned() };
        Ok(Ok(UserTokens { access, id_token, scope: request.scope }))
    }
}

fn compare(application: &Application, request: &CodeRequest, given: &Redemption) -> Result<(), InvalidGrant> {
    if given.return_address != request.return_address || !application.returns_to(&request.return_address) {
        return Err(InvalidGrant(
            "redirect_uri is not the one that the code was sent to, or is no longer registered",
        ));
    }
    match (&request.challenge, given.verifier.as_ref().map(ExposeSecret::expose_secret)) {
        (None, None) => Ok(()),
        (Some(challenge), Some(verifier)) if is_verifier(verifier) && digest(verifier) == *challenge => {
            Ok(())
        }
        (Some(_), _) => {
            Err(InvalidGrant("code_verifier is missing, malformed, or does not match code_challenge"))
        }
        // Someone may have taken the challenge out of the request (RFC 9700, section 4.8).
        (None, Some(_)) => Err(InvalidGrant("code_verifier is given, but the request had no code_challenge")),
    }
}

/// RFC 7636, section 4.1.
fn is_verifier(text: &str) -> bool {
    (43..=128).contains(&text.len())
        && text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-._~".contains(&byte))
}

/// The user of a grant, if both accounts still have their stamps and the user could still get in.
fn welcome_user<'a>(application: &'a Application, row: &Model) -> Option<&'a Node> {
    let user: &Node = application.snapshot.live(row.holder.cast_unsigned())?;
    let who: AnyIdentity = application.snapshot.web_user(user.id())?.into();
    let stamps: (i64, i64) = (user.stamp.cast_signed(), application.client().stamp.cast_signed());
    (stamps == (row.holder_stamp, row.client_stamp) && application.standing(&who) == Standing::Welcome)
        .then_some(user)
}
