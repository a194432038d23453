//! The demo site, served only with `--demo`: the library's attributes at work on sample data.

mod actions;
mod cases;
#[cfg(feature = "ssr")]
mod cast;
mod frame;
mod load;
mod matrix;
mod member;
mod notes;
mod playground;
#[cfg(feature = "ssr")]
mod source;
mod status;

pub use cases::CasesPage;
#[cfg(feature = "ssr")]
pub use cast::seed;
pub use matrix::DemoMatrixPage;
pub use notes::NotesPage;
pub use playground::PlaygroundPage;
