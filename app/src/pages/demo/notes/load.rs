use grantline_macros::{allow_anonymous, authorize};
use leptos::prelude::*;
use serde::{Deserialize, Serialize};

use crate::framework::{Failure, Loaded};
use crate::pages::demo::load::DemoData;
use crate::routes;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct NotesData {
    /// `None` for someone who is not signed in.
    pub notes: Option<Vec<ListedNote>>,
    pub source: String,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ListedNote {
    pub number: u64,
    pub author: String,
    pub is_mine: bool,
    pub text: String,
    /// Whether it is a sample that nobody has edited. The page shows those in the reader's language.
    pub is_sample: bool,
}

#[server(endpoint = "demo/notes/list")]
#[authorize]
pub async fn list_notes() -> Result<Vec<ListedNote>, Failure> {
    use super::notebook::{Note, Notebook};

    let who: grantline::AnyIdentity = grantline::current().await?;
    let listed = |note: Note| ListedNote {
        number: note.number,
        author: note.author.id().to_owned(),
        is_mine: note.is_by(&who),
        text: note.text,
        is_sample: note.is_sample,
    };
    Ok(Notebook::open()?.all().into_iter().map(listed).collect())
}

#[server(endpoint = "demo/page/notes")]
#[allow_anonymous]
pub async fn notes_page(address: routes::DemoNotes) -> Result<Loaded<DemoData<NotesData>>, Failure> {
    use crate::pages::demo::load::with_cast;
    use crate::pages::demo::source;

    _ = address;
    // A direct call during rendering: the function's own rule still holds.
    let notes: Option<Vec<ListedNote>> = match list_notes().await {
        Err(failure) if failure.status == 401 => None,
        listed => Some(listed?),
    };
    let item = |opening: &str| source::item(include_str!("actions.rs"), opening);
    let items: Option<Vec<String>> = ["fn edit_note(", "fn may_change("].map(item).into_iter().collect();
    let source: String =
        items.ok_or_else(|| Failure::broken(500, &"the notes app has no source"))?.join("\n\n");
    with_cast(NotesData { notes, source }).await
}
