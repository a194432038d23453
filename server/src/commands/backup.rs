//! `backup`.

use std::path::Path;

use grantline_store::Store;

use super::CommandError;
use super::output::print;

pub async fn run(store: &Store, file: &Path) -> Result<(), CommandError> {
    store.backup(file).await?;
    print([format!("The database is copied to {}.", file.display())])
}
