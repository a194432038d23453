//! The components that every page is made of.

mod badge;
mod card;
mod errors;
mod field;
mod form;
mod icon;
mod layout;
mod messages;
mod picker;
mod table;
mod time;
mod words;

pub use badge::*;
pub use card::*;
pub use errors::*;
pub use field::*;
pub use form::*;
pub use icon::*;
pub use layout::*;
pub use messages::*;
pub use picker::*;
pub use table::*;
pub use time::*;
pub use words::*;
