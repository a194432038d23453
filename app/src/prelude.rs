//! What nearly every page needs.

pub use grantline_macros::{allow_anonymous, authorize};
pub use grantline_model::{EntryRef, Kind, Page, Timestamp, builtin};
pub use leptos::prelude::*;
pub use serde::{Deserialize, Serialize};

pub use crate::address::{Address, entry_href, list_href};
pub use crate::failure::Failure;
pub use crate::outcome::Outcome;
#[cfg(feature = "ssr")]
pub use crate::routes::Content;
pub use crate::screen::{Basis, Screen, scene};
#[cfg(feature = "ssr")]
pub(crate) use crate::server::{self, Work};
pub use crate::ui::*;
