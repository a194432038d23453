//! Proving who one is.

mod ambiguous_id;
pub(crate) mod password;
pub(crate) mod second_factor;
pub(crate) mod secret;
pub(crate) mod setup;
pub(crate) mod sign_in;
pub(crate) mod throttle;
