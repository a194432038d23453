//! Proving who one is.

pub(crate) mod admission;
mod ambiguous_id;
pub(crate) mod password;
pub(crate) mod password_rules;
pub(crate) mod sealing;
pub(crate) mod second_factor;
pub(crate) mod secret;
mod secret_key;
pub(crate) mod setup;
pub(crate) mod sign_in;
pub(crate) mod throttle;
