//! TOTP (RFC 6238: SHA-1, six digits, 30 seconds) and recovery codes. No code is accepted twice.

use grantline_engine::snapshot::node::Number;
use grantline_model::{Timestamp, builtin};
use sea_orm::{ColumnTrait, DatabaseConnection, EntityTrait, QueryFilter};
use secrecy::{ExposeSecret, SecretString};
use subtle::ConstantTimeEq;
use totp_rs::{Algorithm, Secret, TOTP};
use unicode_normalization::UnicodeNormalization;

use super::sealing::Sealer;
use super::secret::{digest, random};
use crate::entities::{Held, recovery_code, second_factor};
use crate::fault::{Fault, StoreResult};

const STEP_SECONDS: i64 = 30;
const RECOVERY_CODES: usize = 10;

fn base32(bytes: &[u8]) -> String {
    Secret::Raw(bytes.to_vec()).to_encoded().to_string()
}

pub(crate) fn new_key() -> String {
    base32(&random::<20>())
}

/// What a user's key is sealed for.
pub(crate) fn place(tenant_id: i64, holder: i32) -> String {
    format!("second_factor.secret of {tenant_id}/{holder}")
}

fn totp(key: &str, account: String) -> StoreResult<TOTP> {
    let key: Vec<u8> =
        Secret::Encoded(key.to_owned()).to_bytes().map_err(|_| Fault::Corrupt("a TOTP key".to_owned()))?;
    Ok(TOTP::new_unchecked(
        Algorithm::SHA1,
        6,
        0,
        STEP_SECONDS.cast_unsigned(),
        key,
        Some("Grantline".to_owned()),
        account,
    ))
}

pub(crate) fn uri(key: &str, tenant: &str, id: &str) -> StoreResult<String> {
    let account: String =
        if tenant == builtin::DEFAULT_TENANT { id.to_owned() } else { format!("{id} ({tenant})") };
    // In the URI's label, a colon parts the issuer from the account.
    Ok(totp(key, account.replace(':', " "))?.get_url())
}

/// A code without the spaces, dashes and letter forms that people type.
fn tidy(code: &str) -> String {
    code.chars()
        .take(64)
        .nfkc()
        .filter(char::is_ascii_alphanumeric)
        .map(|letter| letter.to_ascii_uppercase())
        .collect()
}

/// The latest step that the code belongs to: this one, or a neighbour if a clock is a little off.
pub(crate) fn matching_step(key: &str, code: &str, now: Timestamp) -> StoreResult<Option<i64>> {
    let (totp, code, step): (TOTP, String, i64) =
        (totp(key, String::new())?, tidy(code), now.0 / STEP_SECONDS);
    let matches = |step: &i64| {
        totp.generate((step * STEP_SECONDS).cast_unsigned()).as_bytes().ct_eq(code.as_bytes()).into()
    };
    Ok((step - 1..=step + 1).filter(matches).max())
}

/// New codes of 120 bits each, as they are shown and as they are stored.
pub(crate) fn recovery_codes() -> (Vec<SecretString>, Vec<String>) {
    let code = |_| {
        let letters: String = base32(&random::<15>());
        let groups: Vec<&str> = (0..4).map(|group| &letters[group * 6..][..6]).collect();
        (groups.join("-").into(), digest(&letters))
    };
    (0..RECOVERY_CODES).map(code).unzip()
}

/// Uses up a TOTP code or a recovery code. One statement decides, so only one of two racers wins.
pub(crate) async fn use_up(
    db: &DatabaseConnection,
    sealer: Sealer<'_>,
    tenant_id: i64,
    user: Number,
    code: &str,
) -> StoreResult<bool> {
    let confirmed =
        || second_factor::Entity::held_by(tenant_id, &[user]).add(second_factor::Column::Confirmed.eq(true));
    let Some(row) = second_factor::Entity::find().filter(confirmed()).one(db).await? else {
        return Ok(false);
    };
    let key: SecretString = sealer.open(&place(tenant_id, row.holder), &row.secret)?;
    let used: u64 = if let Some(step) = matching_step(key.expose_secret(), code, Timestamp::now())? {
        let update =
            second_factor::Entity::update_many().col_expr(second_factor::Column::LastStep, step.into());
        update
            .filter(confirmed())
            .filter(second_factor::Column::LastStep.lt(step))
            .exec(db)
            .await?
            .rows_affected
    } else {
        let id: (i64, i32, String) = (tenant_id, user.cast_signed(), digest(&tidy(code)));
        recovery_code::Entity::delete_by_id(id).exec(db).await?.rows_affected
    };
    Ok(used == 1)
}
