//! The ways in and out: signing in, the second factor, applications, and setting up the first admin.

mod actions;
mod application;
mod code;
mod home;
mod password;
mod setup;

pub use actions::SignOut;
#[cfg(feature = "ssr")]
pub use application::{AUTHORIZE_PATH, SIGN_OUT_PATH, takes_posts_from_other_sites};
pub use application::{ApplicationPage, SignOutPage};
pub use code::CodePage;
pub use home::HomePage;
pub use password::SignInPage;
pub use setup::SetupPage;
