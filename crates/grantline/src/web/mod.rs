//! Everything that needs a request.

mod calls;
mod context;
mod extract;
mod layer;
#[cfg(feature = "leptos")]
mod rendering;
mod response;
mod rule_layer;
#[cfg(feature = "leptos")]
mod server_fn;
mod ticket;

pub use calls::{check_rights, check_rights_for, current, current_as, login, logout};
pub use extract::{Current, Guard, Guarded};
pub use layer::{AuthLayer, AuthService};
pub use rule_layer::{RuleLayer, RuleService};
#[cfg(feature = "leptos")]
pub(crate) use server_fn::remember;
#[cfg(feature = "leptos")]
pub use server_fn::{Route, serve, verify_server_functions};
pub use ticket::session_identity;

type BoxFuture<T> = std::pin::Pin<Box<dyn Future<Output = T> + Send>>;
