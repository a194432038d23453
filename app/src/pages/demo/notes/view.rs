use leptos::prelude::*;

use super::actions::{AddNote, DeleteNote, EditNote};
use super::load::{ListedNote, NotesData};
use crate::framework::{Form, href, t};
use crate::pages::demo::frame::SourceCode;
use crate::pages::demo::status::StatusBadge;
use crate::routes;
use crate::ui::{Aside, Card, Confirm, Empty, Field, HiddenFields, Hint, Post, UserText};

#[component]
pub fn Notes(
    data: NotesData,
    /// The number of the note that is being edited.
    edited: Option<i64>,
) -> impl IntoView {
    let NotesData { notes, source } = data;
    let notes: AnyView = match notes {
        Some(notes) => view! { <NoteList notes edited /> }.into_any(),
        None => view! {
            <p><StatusBadge status=401 /></p>
            <Empty text=t!("demo-notes-signed-in-only") />
        }
        .into_any(),
    };
    view! {
        <div class="demo-halves wide-end">
            <Card id="notes" title=t!("demo-notes")>
                <Hint text=t!("demo-notes-hint") />
                {notes}
            </Card>
            <Card id="source" title=t!("demo-notes-source")><SourceCode source /></Card>
        </div>
    }
}

#[component]
fn NoteList(notes: Vec<ListedNote>, edited: Option<i64>) -> impl IntoView {
    let form = Form::of::<AddNote>("add");
    let nothing = notes.is_empty().then(|| view! { <Empty text=t!("demo-notes-none") /> });
    let items = notes.into_iter().map(|note| view! { <NoteItem note edited /> }).collect_view();
    view! {
        <ul class="items demo-notes">{items}</ul>
        {nothing}
        <Post form>
            <Field form name="text" label=t!("demo-note-new") required=true />
            <div class="row"><button class="button primary">{t!("demo-note-add")}</button></div>
        </Post>
    }
}

#[component]
fn NoteItem(note: ListedNote, edited: Option<i64>) -> impl IntoView {
    let ListedNote { number, author, is_mine, text, is_sample } = note;
    let text: String = if is_sample { t!("demo-note-sample", author = &author) } else { text };
    let byline: String = t!("demo-note-by", author = &author, mine = is_mine);
    let fields: HiddenFields = vec![("number", number.to_string())];
    let edit: Option<i64> = i64::try_from(number).ok();
    if edit == edited {
        return view! { <li><NoteEditor fields text byline /></li> }.into_any();
    }
    let form = Form::button::<DeleteNote>();
    let edit_url: String = href(routes::DemoNotes { edit });
    let effect: String = t!("demo-note-delete-effect", author, mine = is_mine);
    view! {
        <li>
            <p><UserText text /><Aside text=byline /></p>
            <div class="row">
                <a class="button" href=edit_url>{t!("demo-note-edit")}</a>
                <Confirm form id=number.to_string() label=t!("demo-note-delete") effect fields />
            </div>
        </li>
    }
    .into_any()
}

#[component]
fn NoteEditor(fields: HiddenFields, text: String, byline: String) -> impl IntoView {
    let form = Form::of::<EditNote>("edit");
    let cancel_url: String = href(routes::DemoNotes::default());
    view! {
        <Post form fields>
            <Field form name="text" label=t!("demo-note-text") value=text required=true autofocus=true />
            <div class="row">
                <button class="button primary">{t!("demo-note-save")}</button>
                <a class="button" href=cancel_url>{t!("cancel")}</a>
                <Aside text=byline />
            </div>
        </Post>
    }
}
