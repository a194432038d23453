//! The components that pages are made of. They use the framework and the routes, and no page.

mod audit;
mod badge;
mod card;
mod edits;
mod entry;
mod field;
mod form;
mod holdings;
mod icon;
mod layout;
mod messages;
mod pager;
mod picker;
mod sessions;
mod table;
mod text;
mod time;
pub mod words;

pub use audit::*;
pub use badge::*;
pub use card::*;
pub use edits::*;
pub use entry::*;
pub use field::*;
pub use form::*;
pub use holdings::*;
pub use icon::*;
pub use layout::*;
pub use messages::*;
pub use pager::*;
pub use picker::*;
pub use sessions::*;
pub use table::*;
pub use text::*;
pub use time::*;
