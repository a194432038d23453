//! Takes an uploaded table, and leads to its preview.

use axum::extract::multipart::MultipartError;
use axum::extract::{FromRequest, Multipart, Request};
use axum::response::Response;
use grantline_model::limits::{BODY_BYTES, IMPORT_BYTES};
use grantline_table::{Format, ReadOptions};
use grantline_transfer::{SpoolError, Upload};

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
    let upload: Upload = receive(request, form).await?;
    let desk = Basis { tenant: form.get("basis[tenant]").to_owned(), revision: 0 }.desk().await?;
    let options: ReadOptions = ReadOptions {
        format: if form.get("format") == "casbin" { Format::Casbin } else { Format::Table },
        sheet: form.given("sheet").map(str::to_owned),
        encoding: form.given("encoding").map(str::to_owned),
    };
    // The form shows no entry, so the import is based on what its preview shows.
    let (import, notes) = upload.read(&desk, options, form.get("replace") == "true").await?;
    let mut outcome: Outcome = crate::preview::lead_to(import.propose().await?, UPLOAD_PATH, UPLOAD_PATH);
    outcome.message.notes.splice(..0, notes.iter().map(|note| server::sentence(note)));
    Ok(outcome)
}

/// Spools the file to disk, so that a large one is never held in memory.
async fn receive(request: Request, form: &mut Address) -> Result<Upload, Failure> {
    let (_, desk) = server::home_desk().await?;
    let unreadable = |_| Failure::new(400, "The upload is not a form with a file.");
    let mut fields: Multipart = Multipart::from_request(request, &()).await.map_err(unreadable)?;
    let mut file: Option<Upload> = None;
    while let Some(mut field) = fields.next_field().await.map_err(broken_off)? {
        let name: String = field.name().unwrap_or_default().to_owned();
        if name == "file" && file.is_none() {
            file = Some(Upload::spool(&desk, field).await.map_err(not_received)?);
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

fn not_received(error: SpoolError<MultipartError>) -> Failure {
    match error {
        SpoolError::TooLarge => too_large(),
        SpoolError::BrokenOff(error) => broken_off(error),
        SpoolError::Refused(error) => error.into(),
    }
}

fn too_large() -> Failure {
    Failure::new(413, "The file is past the limit of 128 MiB.")
}

fn broken_off(error: MultipartError) -> Failure {
    match error.status().as_u16() {
        413 => too_large(),
        _ => Failure::new(400, "The upload was cut short. Try again."),
    }
}
