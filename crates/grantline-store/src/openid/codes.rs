//! Issues authorization codes.

use std::net::IpAddr;

use grantline::AnyIdentity;
use grantline_engine::plan::request::Intent;
use grantline_engine::snapshot::node::Node;
use grantline_model::{AuditAction, Error, Timestamp};
use grantline_text::{Message, msg};
use sea_orm::{DatabaseTransaction, EntityTrait, IntoActiveModel};
use secrecy::{ExposeSecret, SecretString};
use serde::{Deserialize, Serialize};

use super::application::{Application, Standing};
use crate::Store;
use crate::admin_handle::Actor;
use crate::auth::secret::{digest, secret_token};
use crate::entities::openid_grant;
use crate::write::audit::Record;
use crate::write::repeats::Topic;

const CODE_SECONDS: i64 = 60;

/// What a code is bound to, beside its client and its user. It is stored.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct CodeRequest {
    /// As the client spelt it. Ids ignore case, but a client compares `aud` exactly.
    pub client_id: String,
    pub return_address: String,
    /// Names out of [`super::SCOPES`], joined by spaces.
    pub scope: String,
    pub nonce: Option<String>,
    /// For PKCE with S256.
    pub challenge: Option<String>,
    pub signed_in: Timestamp,
}

impl Store {
    /// `None` unless the user is welcome. Either answer is audited.
    #[doc(hidden)]
    pub async fn issue_code(
        &self,
        application: &Application,
        who: &AnyIdentity,
        address: IpAddr,
        request: &CodeRequest,
    ) -> Result<Option<SecretString>, Error> {
        let Some((number, _)) = application.user(who) else { return Ok(None) };
        let (user, client): (&Node, &Node) = (application.snapshot.node(number), application.client());
        let record = |summary: Message, refusal: Option<Message>| {
            let targets = vec![user.reference(), client.reference()];
            let intent = Intent { action: AuditAction::SignIn, summary, targets };
            Record::new(&Actor::signed_in(who, address), &application.snapshot, intent, refusal)
        };
        if application.standing(who) != Standing::Welcome || !application.returns_to(&request.return_address)
        {
            let summary: Message = msg!("trail-tried-application", user = user.id(), client = client.id());
            let refusal: Message = msg!("trail-not-admitted");
            self.file_repeatable(Topic::FailedSignIn, record(summary, Some(refusal))).await?;
            return Ok(None);
        }
        let code: SecretString = secret_token();
        self.attempt(async {
            let row = openid_grant::Model {
                code: digest(code.expose_secret()),
                token: None,
                tenant_id: application.snapshot.tenant.id,
                client: application.number.cast_signed(),
                client_stamp: client.stamp.cast_signed(),
                holder: number.cast_signed(),
                holder_stamp: user.stamp.cast_signed(),
                request: serde_json::to_string(request)?,
                expires: Timestamp::now().plus(CODE_SECONDS).0,
            };
            let txn: DatabaseTransaction = self.pools().begin().await?;
            openid_grant::Entity::insert(row.into_active_model()).exec_without_returning(&txn).await?;
            let summary: Message = msg!("trail-entered-application", user = user.id(), client = client.id());
            record(summary, None).insert_or_count(&txn).await?;
            Ok(txn.commit().await?)
        })
        .await?;
        Ok(Some(code))
    }
}
