//! Routes, loaders, forms, navigation and the document. It names no page and no component.
//!
//! The console keeps its own loaders and forms because they show typed values and one-time secrets
//! again without JavaScript, which Leptos's `ActionForm` does not. `server` runs them for a browser
//! without the bundle, and `browser` does once it has loaded.

mod address;
pub mod browser;
mod console;
mod failure;
mod feedback;
mod form;
pub mod language;
mod loaded;
mod page;
mod reply;
mod root;
pub mod route;
#[cfg(feature = "ssr")]
pub mod server;
mod visit;

pub use address::{Address, Base, Param};
pub use console::{Console, Shell};
pub use failure::Failure;
pub use feedback::RefusedForm;
pub use form::{Form, Secret, TenantRevision, as_sent_back, parse_time, shown_field};
pub use language::{LanguageChoice, say, say_all};
pub(crate) use language::{t, t_view};
pub use loaded::{Loaded, PageMeta, Viewer, right_to_change};
pub use page::{Audience, Chrome, ConsolePage, MenuGroup, MenuItem, PageEntry, page};
pub use reply::{Destination, Notices, Reply, Reveal};
pub use root::Root;
pub use route::{PageNumber, Route};
pub use visit::{href, use_hydrated, use_page};
