//! `password`, `secret`, `recover-admin`, `end-all-sessions`, `forget-secret-key` and `tenant add`.

use std::io::{self, IsTerminal, Read, Write};

use grantline_model::limits::PASSWORD_MAX_CHARS;
use grantline_store::Store;
use grantline_store::admin::Desk;
use secrecy::zeroize::Zeroizing;
use secrecy::{ExposeSecret, SecretString};

use super::Failure;
use super::output::{note, print};

pub async fn password(desk: &Desk, id: &str) -> Result<(), Failure> {
    if desk.snapshot()?.identity(id).is_none_or(|who| who.kind != grantline_model::Kind::User) {
        return Err(Failure::new(format!("there is no user {id:?} in tenant {}", desk.tenant())));
    }
    let password: SecretString = if io::stdin().is_terminal() { prompted() } else { piped() }?;
    desk.set_password(id, password).await?;
    print([format!("The password of {id} is set.")])
}

fn unreadable(error: io::Error) -> Failure {
    Failure::new(format!("cannot read the password: {error}"))
}

fn prompted() -> Result<SecretString, Failure> {
    let ask = |prompt: &str| rpassword::prompt_password(prompt).map(SecretString::from).map_err(unreadable);
    let (password, again): (SecretString, SecretString) = (ask("New password: ")?, ask("Again: ")?);
    if password.expose_secret() != again.expose_secret() {
        return Err(Failure::new("the two passwords differ"));
    }
    Ok(password)
}

fn piped() -> Result<SecretString, Failure> {
    // Four bytes a character, with room for a byte-order mark and a line end.
    const MOST_BYTES: usize = PASSWORD_MAX_CHARS * 4 + 8;
    let mut bytes: Zeroizing<Vec<u8>> = Zeroizing::new(Vec::with_capacity(MOST_BYTES));
    io::stdin().take(MOST_BYTES as u64).read_to_end(&mut bytes).map_err(unreadable)?;
    if bytes.len() == MOST_BYTES {
        return Err(Failure::new(format!("a password has at most {PASSWORD_MAX_CHARS} characters")));
    }
    let text: &str = str::from_utf8(&bytes).map_err(|_| Failure::new("the password is not in UTF-8"))?;
    let line: &str = text.trim_start_matches('\u{FEFF}').trim_end_matches(['\r', '\n']);
    if line.contains(['\r', '\n']) {
        return Err(Failure::new("standard input has several lines: give the password alone"));
    }
    Ok(line.into())
}

pub async fn secret(desk: &Desk, id: &str) -> Result<(), Failure> {
    let secret: SecretString = desk.issue_secret(id).await?;
    // Here a closed pipe is a failure, since the secret cannot be shown again.
    writeln!(io::stdout(), "{}", secret.expose_secret()).map_err(|error| {
        Failure::new(format!("the new secret could not be printed, so revoke it in the console: {error}"))
    })
}

pub async fn recover_admin(desk: &Desk, id: &str) -> Result<(), Failure> {
    if !desk.recover_admin(id).await? {
        note(&format!("{id} has no password yet, or an expired one: set one with the password command"));
    }
    print([format!("{id} is an admin of tenant {}.", desk.tenant())])
}

pub async fn end_all_sessions(desk: &Desk) -> Result<(), Failure> {
    desk.end_all_sessions().await?;
    print([format!("All sessions and tokens of tenant {} have ended.", desk.tenant())])
}

pub async fn forget_secret_key(store: &Store) -> Result<(), Failure> {
    let cleared: usize = store.forget_secret_key().await?;
    print([format!("The database has no secret key now. Second factors cleared: {cleared}.")])
}

pub async fn add_tenant(desk: &Desk, name: &str) -> Result<(), Failure> {
    desk.add_tenant(name).await?;
    print([format!("Tenant {name} is created.")])
}
