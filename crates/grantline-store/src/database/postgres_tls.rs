//! `sslmode` and `sslrootcert`, with the meaning that libpq gives them.

use std::path::PathBuf;

use sea_orm::sqlx::postgres::{PgConnectOptions, PgSslMode};

use super::postgres_settings::Settings;

const PEM_START: &str = "-----BEGIN CERTIFICATE-----";

pub(super) fn apply(options: PgConnectOptions, settings: &Settings) -> Result<PgConnectOptions, String> {
    let asked: Option<PgSslMode> = settings
        .get("sslmode")
        .map(str::parse)
        .transpose()
        .map_err(|_| "sslmode must be disable, allow, prefer, require, verify-ca or verify-full")?;
    let (mode, roots): (PgSslMode, Option<String>) = match (asked, settings.get("sslrootcert")) {
        (None | Some(PgSslMode::VerifyFull), Some("system")) => (PgSslMode::VerifyFull, None),
        (_, Some("system")) => return Err("sslrootcert=system needs sslmode=verify-full".to_owned()),
        (Some(PgSslMode::Disable), _) => (PgSslMode::Disable, None),
        // The driver's `allow` never tries TLS, so it would fail where libpq connects.
        (None | Some(PgSslMode::Allow | PgSslMode::Prefer), None) => (PgSslMode::Prefer, None),
        (None | Some(PgSslMode::Allow | PgSslMode::Prefer), Some(_)) => {
            return Err("sslrootcert would not be checked: add sslmode=verify-full".to_owned());
        }
        (Some(mode), named) => match (mode, roots(named)?) {
            (PgSslMode::Require, Some(roots)) => (PgSslMode::VerifyCa, Some(roots)),
            (PgSslMode::VerifyCa, None) => {
                return Err("sslmode=verify-ca needs sslrootcert: or use sslmode=verify-full".to_owned());
            }
            other => other,
        },
    };
    if matches!(mode, PgSslMode::VerifyCa) && std::env::var_os("SSL_CERT_FILE").is_none() {
        // The driver cannot be made to leave the system's roots out.
        tracing::warn!(
            "the database's host name is not checked, and the system's roots are trusted beside sslrootcert: \
             use sslmode=verify-full, or set SSL_CERT_FILE to the same file"
        );
    }
    Ok(options.ssl_mode(mode).ssl_root_cert_from_pem(roots.unwrap_or_default().into_bytes()))
}

/// The certificates that `sslrootcert` names, or else those in libpq's default file.
fn roots(named: Option<&str>) -> Result<Option<String>, String> {
    if let Some(inline) = named.filter(|named| named.contains(PEM_START)) {
        return Ok(Some(inline.to_owned()));
    }
    let default = || Some(std::env::home_dir()?.join(".postgresql/root.crt")).filter(|file| file.exists());
    let Some(file) = named.map(PathBuf::from).or_else(default) else { return Ok(None) };
    match std::fs::read(&file).map(|bytes| String::from_utf8_lossy(&bytes).into_owned()) {
        Ok(text) if text.contains(PEM_START) => Ok(Some(text)),
        Ok(_) => Err(format!("sslrootcert {file:?} holds no PEM certificate")),
        Err(error) => Err(format!("sslrootcert {file:?} cannot be read: {error}")),
    }
}
