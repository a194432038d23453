use super::functions::{AddNote, DeleteNote, EditNote};
use super::{Data, Listed};
use crate::demo::frame::{code, status_badge};
use crate::prelude::*;

pub(in crate::demo) fn view(data: &Data) -> AnyView {
    let notes: AnyView = match &data.notes {
        Some(notes) => list(notes),
        None => view! {
            <p>{status_badge(401)}</p>
            {empty("Only those who are signed in may list the notes. Pick an identity above.")}
        }
        .into_any(),
    };
    let source: AnyView = code(&data.source);
    view! {
        <div class="demo-halves wide-end">
            <Card id="notes" title="Notes">
                {hint("Authors change their own notes, and holders of d001 anyone's. The buttons are there for all, so that you can see the server refuse.")}
                {notes}
            </Card>
            <Card id="source" title="The check in code">{source}</Card>
        </div>
    }
    .into_any()
}

fn list(notes: &[Listed]) -> AnyView {
    let form: Form = Form::of::<AddNote>("add");
    let nothing: Option<AnyView> = notes.is_empty().then(|| empty("There are no notes. Add the first one."));
    view! {
        <ul class="items demo-notes">{notes.iter().map(note).collect_view()}</ul>
        {nothing}
        <Post form>
            <Field form name="text" label="New note" required=true />
            <div class="row">{submit("button primary", "Add note")}</div>
        </Post>
    }
    .into_any()
}

fn note(note: &Listed) -> AnyView {
    let number: String = note.number.to_string();
    let author: String = format!("by {}{}", note.author, if note.is_mine { " (you)" } else { "" });
    if scene().address.get("edit") == number {
        let (form, value): (Form, String) = (Form::of::<EditNote>("edit"), note.text.clone());
        return view! {
            <li>
                <Post form>
                    {hidden("number", &number)}
                    <Field form name="text" label="Text" value required=true autofocus=true />
                    <div class="row">
                        {submit("button primary", "Save")}
                        <a class="button" href="/demo/notes">"Cancel"</a>
                        {aside(&author)}
                    </div>
                </Post>
            </li>
        }
        .into_any();
    }
    let effect: String = format!("The note {author} will be gone for everyone.");
    view! {
        <li>
            <p>{text(&note.text)}{aside(&author)}</p>
            <div class="row">
                <a class="button" href=format!("/demo/notes?edit={number}")>"Edit"</a>
                {confirm(Form::of::<DeleteNote>(""), &number, "Delete", &effect, &[("number", &number)])}
            </div>
        </li>
    }
    .into_any()
}
