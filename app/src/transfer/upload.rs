//! Takes an uploaded table, and leads to its preview.

use std::fs::File;
use std::io::{self, BufReader, Seek};

use axum::extract::multipart::{Field, MultipartError};
use axum::extract::{FromRequest, Multipart, Request};
use axum::response::Response;
use grantline_model::limits::{BODY_BYTES, IMPORT_BYTES};
use grantline_model::{Change, ChangeSet, Error, Paging, Problem};
use grantline_table::{Format, ReadOptions, Table};
use tokio::io::AsyncWriteExt;

use crate::UPLOAD_PATH;
use crate::prelude::*;

/// The largest file, and room for the fields around it.
pub const UPLOAD_BYTES: usize = IMPORT_BYTES + BODY_BYTES;
/// The form has a few short fields beside its file.
const MOST_FIELDS: usize = 16;
const FIELD_BYTES: usize = 1024;

#[authorize(rights = "console:users,console:clients,console:roles")]
pub async fn upload(request: Request) -> Response {
    let (parts, body) = request.into_parts();
    let mut form: Address = Address::default();
    let request: Request = Request::from_parts(parts.clone(), body);
    let answer: Result<Outcome, Failure> = server::within(&parts, import(request, &mut form)).await;
    server::answer_form(parts, form.query, answer).await
}

/// The text fields are left in `form`, so that a refused form can show them again.
async fn import(request: Request, form: &mut Address) -> Result<Outcome, Failure> {
    let file: File = receive(request, form).await?;
    let desk = Basis { tenant: form.get("basis[tenant]").to_owned(), revision: 0 }.desk().await?;
    let options: ReadOptions = ReadOptions {
        format: if form.get("format") == "casbin" { Format::Casbin } else { Format::Table },
        sheet: form.given("sheet").map(str::to_owned),
        encoding: form.given("encoding").map(str::to_owned),
    };
    let read = move || grantline_table::read_partly(BufReader::new(file), &options);
    let (table, mut problems): (Table, Vec<Problem>) = tokio::task::spawn_blocking(read).await?;
    // The form shows no entry, so the import is based on what its preview shows.
    let changes: ChangeSet =
        Change::Import { patches: table.patches, replace: form.get("replace") == "true" }.into();
    if !problems.is_empty() {
        // The rows that could be read are checked too, so that all errors come at once.
        if let Err(Error::Invalid(more)) = desk.preview(changes, Paging::first(0), Paging::first(0)).await {
            problems.extend(more);
        }
        problems.sort();
        return Err(Error::Invalid(problems).into());
    }
    let mut outcome: Outcome = crate::preview::propose(&desk, changes, UPLOAD_PATH, UPLOAD_PATH).await?;
    outcome.message.notes.splice(..0, table.notes.iter().map(|note| server::sentence(note)));
    Ok(outcome)
}

/// Spools the file to disk, so that a large one is never held in memory.
async fn receive(request: Request, form: &mut Address) -> Result<File, Failure> {
    let unreadable = |_| Failure::new(400, "The upload is not a form with a file.");
    let mut fields: Multipart = Multipart::from_request(request, &()).await.map_err(unreadable)?;
    let mut file: Option<File> = None;
    while let Some(mut field) = fields.next_field().await.map_err(broken_off)? {
        let name: String = field.name().unwrap_or_default().to_owned();
        if name == "file" && file.is_none() {
            file = Some(spool(field).await?);
            continue;
        }
        let mut value: Vec<u8> = Vec::new();
        while let Some(chunk) = field.chunk().await.map_err(broken_off)? {
            value.extend_from_slice(&chunk);
            if value.len() > FIELD_BYTES {
                return Err(Failure::new(413, "A field of the form is past the limit of 1 KiB."));
            }
        }
        form.query.push((name, String::from_utf8_lossy(&value).into_owned()));
        if form.query.len() > MOST_FIELDS {
            return Err(Failure::new(413, "The form is past the limit of 16 fields."));
        }
    }
    file.ok_or_else(|| Failure::field("file", "Choose a file."))
}

async fn spool(mut field: Field<'_>) -> Result<File, Failure> {
    let no_room = |error: io::Error| Failure::broken(503, &format_args!("cannot keep an upload: {error}"));
    let mut file: tokio::fs::File = tempfile::tempfile().map_err(no_room)?.into();
    while let Some(chunk) = field.chunk().await.map_err(broken_off)? {
        file.write_all(&chunk).await.map_err(no_room)?;
    }
    file.flush().await.map_err(no_room)?;
    let mut file: File = file.into_std().await;
    file.rewind().map_err(no_room)?;
    Ok(file)
}

fn broken_off(error: MultipartError) -> Failure {
    match error.status().as_u16() {
        413 => Failure::new(413, "The file is past the limit of 128 MiB."),
        _ => Failure::new(400, "The upload was cut short. Try again."),
    }
}
