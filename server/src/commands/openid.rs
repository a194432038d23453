//! `redirect` and `rotate-signing-key`.

use std::time::Duration;

use clap::Args;
use grantline_store::Store;
use grantline_store::admin::AdminHandle;
use grantline_store::openid::{RightChange, Rotation, Settings};

use super::CommandError;
use super::output::print;

#[derive(Debug, Args)]
pub struct Redirect {
    /// A client
    id: String,
    /// Exact addresses, https or loopback. They replace those that the client has
    #[arg(value_name = "URL", required_unless_present = "clear")]
    addresses: Vec<String>,
    /// Remove every address, so that nobody can sign in
    #[arg(long, conflicts_with = "addresses")]
    clear: bool,
    /// Let in only the users who hold this right
    #[arg(long, value_name = "CODE")]
    right: Option<String>,
    /// Let in every user of the tenant
    #[arg(long, conflicts_with = "right")]
    no_right: bool,
}

#[derive(Debug, Args)]
pub struct Rotate {
    /// How long the new key is only published, before it signs
    #[arg(long, value_name = "TIME", default_value = "10m", value_parser = humantime::parse_duration)]
    after: Duration,
    /// Sign with the new key at once and withdraw all others, as after a leak
    #[arg(long, conflicts_with = "after")]
    revoke: bool,
}

pub async fn redirect(admin_handle: &AdminHandle, arguments: Redirect) -> Result<(), CommandError> {
    let Redirect { id, addresses, right, no_right, .. } = arguments;
    let right: RightChange = match right {
        Some(code) => RightChange::Set(code),
        None if no_right => RightChange::Remove,
        None => RightChange::Keep,
    };
    admin_handle.set_sign_in(&id, &addresses, right).await?;
    let Settings { addresses, right } = admin_handle.sign_in_settings(id.trim()).await?;
    let who: String = match right {
        _ if addresses.is_empty() => "Nobody gets in.".to_owned(),
        None => "Every user of the tenant gets in.".to_owned(),
        Some(right) if right.is_deleted => format!("Nobody gets in: right {} was deleted.", right.code),
        Some(right) => format!("Users who hold {} get in.", right.code),
    };
    print([format!("Return addresses of {id}: {}. {who}", addresses.len())])
}

pub async fn rotate(store: &Store, Rotate { after, revoke }: Rotate) -> Result<(), CommandError> {
    let (id, signs_from) =
        store.rotate_signing_key(if revoke { Rotation::Revoking } else { Rotation::After(after) }).await?;
    print([format!("Key {id} is published, and signs from {signs_from}.")])
}
