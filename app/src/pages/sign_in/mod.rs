//! The ways in and out: signing in, the second factor, and setting up the first admin.

mod actions;
mod code;
mod home;
mod password;
mod setup;

pub use actions::SignOut;
pub use code::CodePage;
pub use home::HomePage;
pub use password::SignInPage;
pub use setup::SetupPage;
