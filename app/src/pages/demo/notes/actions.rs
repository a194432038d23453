//! The server functions that change notes. The demo page shows some as they stand here.

use grantline_macros::authorize;
use leptos::prelude::*;
#[cfg(feature = "ssr")]
use {
    super::notebook::{Note, Notebook},
    crate::routes,
    grantline::{Error, check_rights, current},
    grantline_text::{Message, msg},
};

use crate::framework::{Failure, Reply};

#[server(endpoint = "demo/notes/add")]
#[authorize]
pub async fn add_note(text: String) -> Result<Reply, Failure> {
    Notebook::open()?.add(current().await?, &text)?;
    Ok(done(msg!("demo-note-added")))
}

#[server(endpoint = "demo/notes/edit")]
#[authorize]
pub async fn edit_note(number: u64, text: String) -> Result<Reply, Failure> {
    let notebook = Notebook::open()?;
    may_change(&notebook.find(number)?).await?;
    notebook.rewrite(number, &text)?;
    Ok(done(msg!("demo-note-saved")))
}

#[server(endpoint = "demo/notes/delete")]
#[authorize]
pub async fn delete_note(number: u64) -> Result<Reply, Failure> {
    let notebook = Notebook::open()?;
    may_change(&notebook.find(number)?).await?;
    notebook.remove(number);
    Ok(done(msg!("demo-note-deleted")))
}

#[cfg(feature = "ssr")]
async fn may_change(note: &Note) -> Result<(), Failure> {
    if note.is_by(&current().await?) {
        return Ok(());
    }
    let refusal = msg!("demo-note-not-yours", author = note.author.id());
    match check_rights("d001").await {
        Err(Error::Forbidden(_)) => Err(Failure::new(403, refusal)),
        // An outage stays a 5xx.
        other => Ok(other?),
    }
}

#[cfg(feature = "ssr")]
fn done(notice: Message) -> Reply {
    Reply::notice(notice).then_open(routes::DemoNotes::default())
}
