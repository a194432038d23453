//! The server functions of the notes app. The demo page shows some as they stand here.

#[cfg(feature = "ssr")]
use {
    super::notebook::{Note, Notebook},
    crate::outcome::Destination,
    grantline::{AnyIdentity, Error, Forbidden, check_rights, current},
};

use super::Listed;
use crate::prelude::*;

#[server(endpoint = "demo/notes/list")]
#[authorize]
pub async fn list_notes() -> Result<Vec<Listed>, Failure> {
    let who: AnyIdentity = current().await?;
    let listed = |note: Note| Listed {
        number: note.number,
        author: note.author.id().to_owned(),
        is_mine: note.is_by(&who),
        text: note.text,
    };
    Ok(Notebook::open()?.all().into_iter().map(listed).collect())
}

#[server(endpoint = "demo/notes/add")]
#[authorize]
pub async fn add_note(text: String) -> Result<Outcome, Failure> {
    Notebook::open()?.add(current().await?, &text)?;
    Ok(done("The note is added."))
}

#[server(endpoint = "demo/notes/edit")]
#[authorize]
pub async fn edit_note(number: u64, text: String) -> Result<Outcome, Failure> {
    let notebook: Notebook = Notebook::open()?;
    may_change(&notebook.find(number)?).await?;
    notebook.rewrite(number, &text)?;
    Ok(done("The note is saved."))
}

#[server(endpoint = "demo/notes/delete")]
#[authorize]
pub async fn delete_note(number: u64) -> Result<Outcome, Failure> {
    let notebook: Notebook = Notebook::open()?;
    may_change(&notebook.find(number)?).await?;
    notebook.remove(number);
    Ok(done("The note is deleted."))
}

#[cfg(feature = "ssr")]
async fn may_change(note: &Note) -> Result<(), Error> {
    if note.is_by(&current().await?) {
        return Ok(());
    }
    let author: &str = note.author.id();
    let message = format!("only {author} or a holder of d001 may change this note");
    match check_rights("d001").await {
        Err(Error::Forbidden(_)) => Err(Forbidden::new(message).into()),
        // An outage stays a 5xx.
        other => other,
    }
}

#[cfg(feature = "ssr")]
fn done(notice: &str) -> Outcome {
    Outcome::notice(notice).then(Destination::Page("/demo/notes".to_owned()))
}
