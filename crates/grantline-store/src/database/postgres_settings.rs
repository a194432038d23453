//! The settings of a PostgreSQL connection, from its URL and from libpq's environment variables.
//!
//! The driver passes over what it does not know, such as `sslMode=verify-full`. So each setting is
//! either known to be honoured, or refused here.

use std::collections::HashMap;

use url::Url;

enum Support {
    /// The driver honours it.
    Driver,
    /// This crate honours it, and the driver must not see it.
    Here,
    /// These values describe what happens anyway. Others cannot be honoured.
    Only(&'static [&'static str]),
}

use Support::{Driver, Here, Only};

/// Each setting's name in a URL, its environment variable, and how far it is supported.
const SETTINGS: &[(&str, Option<&str>, Support)] = &[
    ("host", Some("PGHOST"), Driver),
    ("hostaddr", Some("PGHOSTADDR"), Driver),
    ("port", Some("PGPORT"), Driver),
    ("dbname", None, Driver),
    ("user", None, Driver),
    ("password", None, Driver),
    ("application_name", None, Driver),
    ("options", None, Driver),
    ("sslcert", None, Driver),
    ("sslkey", None, Driver),
    ("statement-cache-capacity", None, Driver),
    ("sslmode", Some("PGSSLMODE"), Here),
    ("sslrootcert", Some("PGSSLROOTCERT"), Here),
    ("connect_timeout", Some("PGCONNECT_TIMEOUT"), Here),
    ("target_session_attrs", Some("PGTARGETSESSIONATTRS"), Here),
    ("channel_binding", Some("PGCHANNELBINDING"), Only(&["disable", "prefer"])),
    ("gssencmode", Some("PGGSSENCMODE"), Only(&["disable", "prefer"])),
    ("client_encoding", None, Only(&["UTF8", "utf8", "UTF-8", "utf-8"])),
    ("ssl_min_protocol_version", Some("PGSSLMINPROTOCOLVERSION"), Only(&["TLSv1", "TLSv1.1", "TLSv1.2"])),
    ("sslnegotiation", Some("PGSSLNEGOTIATION"), Only(&["postgres"])),
    ("requiressl", Some("PGREQUIRESSL"), Only(&["0"])),
    ("require_auth", Some("PGREQUIREAUTH"), Only(&[])),
    ("requirepeer", Some("PGREQUIREPEER"), Only(&[])),
    ("service", Some("PGSERVICE"), Only(&[])),
    ("sslcrl", Some("PGSSLCRL"), Only(&[])),
    ("sslcrldir", Some("PGSSLCRLDIR"), Only(&[])),
];

pub(super) struct Settings {
    /// The URL with only the settings that are left to the driver.
    pub for_driver: Url,
    values: HashMap<&'static str, String>,
}

impl Settings {
    /// The URL wins over the environment. No error quotes a value, which may be part of a password.
    pub fn read(url: &str) -> Result<Self, String> {
        let url: Url = url.parse().map_err(|_| "the URL is malformed, or names several hosts")?;
        if url.fragment().is_some() {
            return Err("the URL holds a #, which hides what follows it: write %23".to_owned());
        }
        let mut for_driver: Url = url.clone();
        for_driver.set_query(None);
        let mut values: HashMap<&'static str, String> = HashMap::new();
        for (key, value) in url.query_pairs() {
            let known = SETTINGS.iter().find(|(name, ..)| *name == libpq_name(&key));
            let (name, _, support) = known.ok_or_else(|| unknown(&key, &value))?;
            support.check(name, &value)?;
            if matches!(support, Driver) {
                for_driver.query_pairs_mut().append_pair(&key, &value);
            }
            values.insert(name, value.into_owned());
        }
        for (name, variable, support) in SETTINGS {
            if let Some(variable) = variable.filter(|_| !values.contains_key(name))
                && let Some(value) = std::env::var(variable).ok().filter(|value| !value.is_empty())
            {
                support.check(variable, &value)?;
                values.insert(name, value);
            }
        }
        Ok(Self { for_driver, values })
    }

    pub fn get(&self, name: &str) -> Option<&str> {
        self.values.get(name).map(String::as_str)
    }
}

impl Support {
    fn check(&self, name: &str, value: &str) -> Result<(), String> {
        match self {
            Only([]) => Err(format!("the setting {name} is not supported")),
            Only(values) if !values.contains(&value) => {
                Err(format!("the setting {name} is supported only as {}", values.join(" or ")))
            }
            _ => Ok(()),
        }
    }
}

/// The driver has other spellings for some settings.
fn libpq_name(key: &str) -> &str {
    match key {
        "ssl-mode" => "sslmode",
        "ssl-root-cert" | "ssl-ca" => "sslrootcert",
        "ssl-cert" => "sslcert",
        "ssl-key" => "sslkey",
        _ if key.starts_with("options[") && key.ends_with(']') => "options",
        _ => key,
    }
}

fn unknown(key: &str, value: &str) -> String {
    if let Some((name, ..)) = SETTINGS.iter().find(|(name, ..)| name.eq_ignore_ascii_case(key)) {
        format!("the setting {key} is not supported: write {name}")
    } else if !value.is_empty() && key.chars().all(|c| c.is_ascii_alphabetic() || matches!(c, '_' | '-')) {
        format!("the setting {key} is not supported")
    } else {
        "a setting in the URL is malformed: in a password, write ? as %3F and & as %26".to_owned()
    }
}
