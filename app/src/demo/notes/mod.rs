//! A small notes app, which shows a check made in code.

mod functions;
#[cfg(feature = "ssr")]
mod notebook;
mod view;

#[cfg(feature = "ssr")]
pub(super) use notebook::Notebook;
pub(super) use view::view;

use crate::prelude::*;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Data {
    /// `None` for someone who is not signed in.
    notes: Option<Vec<Listed>>,
    source: String,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Listed {
    number: u64,
    author: String,
    is_mine: bool,
    text: String,
}

#[server(endpoint = "demo/page/notes")]
#[allow_anonymous]
pub async fn notes_page(address: String) -> Result<Screen, Failure> {
    let _ = address;
    // A direct call during rendering: the function's own rule still holds.
    let notes: Option<Vec<Listed>> = match functions::list_notes().await {
        Err(failure) if failure.status == 401 => None,
        listed => Some(listed?),
    };
    let item = |opening: &str| super::source::item(include_str!("functions.rs"), opening);
    let items: Option<Vec<String>> = ["fn edit_note(", "fn may_change("].map(item).into_iter().collect();
    let source: String =
        items.ok_or_else(|| Failure::broken(500, &"the notes app has no source"))?.join("\n\n");
    super::Tab::Notes(Data { notes, source }).show().await
}
