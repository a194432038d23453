//! Importing and exporting tables.

#[cfg(feature = "ssr")]
mod download;
#[cfg(feature = "ssr")]
mod upload;
mod view;

#[cfg(feature = "ssr")]
pub use download::downloads;
#[cfg(feature = "ssr")]
pub use upload::{UPLOAD_BYTES, upload};
pub use view::view;

use crate::prelude::*;

const TEMPLATE_PATH: &str = "/admin/template.csv";
const EXPORT_PATH: &str = "/admin/export.csv";
const ACCESS_PATH: &str = "/admin/access.csv";

#[server(endpoint = "page/transfer")]
#[authorize(rights = "console:read")]
pub async fn transfer_page(address: String) -> Result<Screen, Failure> {
    Work::open(&address).await?.show(Content::Transfer)
}
