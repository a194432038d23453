//! `backup`.

use std::path::Path;

use grantline_store::Store;
use percent_encoding::percent_decode_str;

use super::Failure;
use super::output::print;

/// Opening a mistyped path would create an empty database, and its copy would pass for a backup.
pub fn check_source(database: &str) -> Result<(), Failure> {
    let path: String = match database.strip_prefix("sqlite:") {
        Some(rest) => {
            let path: &str = rest.split_once('?').map_or(rest, |(path, _)| path);
            percent_decode_str(path.strip_prefix("//").unwrap_or(path)).decode_utf8_lossy().into_owned()
        }
        None if database.contains("://") || database.starts_with("postgres:") => return Ok(()),
        None => database.to_owned(),
    };
    match Path::new(&path).try_exists() {
        Ok(false) => Err(Failure::new(format!("there is no database at {path:?} to back up"))),
        // Opening it names any other trouble.
        _ => Ok(()),
    }
}

pub async fn run(store: &Store, file: &Path) -> Result<(), Failure> {
    store.backup(file).await?;
    print([format!("The database is copied to {}.", file.display())])
}
