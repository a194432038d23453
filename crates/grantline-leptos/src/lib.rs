//! [`Authorized`] shows a part of a Leptos page only to those who pass a rule.
//!
//! **It hides, and does not guard.** Its children are in the WebAssembly bundle, and anyone can call a
//! server function without its button. Put `#[authorize]` on each function that they use.
//!
//! ```
//! use std::time::Duration;
//! use grantline_leptos::{Authorized, provide_access, view_rule};
//! use leptos::prelude::*;
//!
//! #[component]
//! fn App() -> impl IntoView {
//!     provide_access().follow(Duration::from_secs(5));
//!     view! {
//!         <Authorized rule=view_rule!(rights = "orders:export") fallback=|| "Ask for an export">
//!             <button>"Export"</button>
//!         </Authorized>
//!     }
//! }
//! ```
//!
//! On the server, turn on the feature `ssr`, and put the middleware `decide_view_rules` around the
//! pages. The crate adds one open server function, `GET /api/grantline_access`. It takes no argument, and
//! tells callers which of the program's view rules they pass themselves.

#![deny(missing_docs)]

mod access;
mod authorized;
mod rule;
#[cfg(feature = "ssr")]
mod server;

pub use crate::access::{Access, provide_access};
pub use crate::authorized::{Authorized, AuthorizedProps};
pub use crate::rule::ViewRule;
#[cfg(feature = "ssr")]
pub use crate::server::decide_view_rules;

/// What `view_rule!` expands to. None of it is a stable interface.
#[cfg(feature = "ssr")]
#[doc(hidden)]
pub mod __private {
    pub use crate::server::{Known, VIEW_RULES};
}
