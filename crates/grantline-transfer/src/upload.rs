//! A file that waits to be imported.

use std::fs::File;
use std::io::{self, BufReader, Read, Seek};
use std::pin::pin;

use futures::{Stream, StreamExt};
use grantline_model::limits::IMPORT_BYTES;
use grantline_model::{Change, ChangeSet, Error};
use grantline_store::admin::{AdminHandle, Place, Turn};
use grantline_table::ReadOptions;
use grantline_text::{Message, msg};
use tokio::io::AsyncWriteExt;

use crate::pending::{LARGE, Pending, SMALL};

/// A text file up to this size need not wait for large ones.
const SMALL_FILE_BYTES: u64 = 256 * 1024;

pub struct Upload {
    file: File,
    place: Place,
}

/// Why a file was not received.
pub enum SpoolError<E> {
    TooLarge,
    /// Its sender's stream failed.
    BrokenOff(E),
    Refused(Error),
}

impl Upload {
    /// Takes a file that is on disk already.
    pub fn of_file(admin_handle: &AdminHandle, file: File) -> Result<Self, Error> {
        Ok(Self { file, place: LARGE.enter(admin_handle.caller())? })
    }

    /// Copies a stream to a temporary file. If the queue is full, none of it is read.
    pub async fn spool<B: AsRef<[u8]>, E>(
        admin_handle: &AdminHandle,
        chunks: impl Stream<Item = Result<B, E>>,
    ) -> Result<Self, SpoolError<E>> {
        let place: Place = LARGE.enter(admin_handle.caller()).map_err(SpoolError::Refused)?;
        let no_room = |error: io::Error| {
            tracing::error!(%error, "an upload could not be written to the temporary folder");
            SpoolError::Refused(Error::Unavailable(msg!("store-upload-failed")))
        };
        let mut file = tokio::fs::File::from_std(tempfile::tempfile().map_err(no_room)?);
        let (mut chunks, mut length): (_, usize) = (pin!(chunks), 0);
        while let Some(chunk) = chunks.next().await {
            let chunk: B = chunk.map_err(SpoolError::BrokenOff)?;
            length += chunk.as_ref().len();
            if length > IMPORT_BYTES {
                return Err(SpoolError::TooLarge);
            }
            file.write_all(chunk.as_ref()).await.map_err(no_room)?;
        }
        file.flush().await.map_err(no_room)?;
        Ok(Self { file: file.into_std().await, place })
    }

    /// Waits for a turn, and gives the change and the reader's notes, or all that is wrong with the file.
    pub async fn read(
        self,
        admin_handle: &AdminHandle,
        options: ReadOptions,
        replace: bool,
    ) -> Result<(Pending, Vec<Message>), Error> {
        let Self { mut file, mut place } = self;
        if is_small_text(&mut file).unwrap_or(false) {
            place = SMALL.enter(admin_handle.caller())?;
        }
        let turn: Turn = place.turn().await;
        let (table, mut problems) =
            turn.run(move || grantline_table::read_partly(BufReader::new(file), &options)).await?;
        let has_rows: bool = !table.patches.is_empty();
        let changes: ChangeSet = Change::Import { patches: table.patches, replace }.into();
        if problems.is_empty() {
            return Ok((Pending::new(admin_handle, changes, turn), table.notes));
        }
        // The readable rows are checked too, so that one report names every problem: both a bad date in
        // row 2 and an unknown role in row 3.
        if has_rows && let Err(Error::Invalid(more)) = admin_handle.check(changes).await {
            problems.extend(more);
            problems.sort_by_key(|problem| (problem.row.is_none(), problem.row, problem.field));
        }
        Err(Error::Invalid(problems))
    }
}

/// A workbook is compressed, so a small one may hold a large table.
fn is_small_text(file: &mut File) -> io::Result<bool> {
    let mut start: [u8; 2] = [0; 2];
    file.rewind()?;
    file.read_exact(&mut start)?;
    Ok(&start != b"PK" && file.metadata()?.len() <= SMALL_FILE_BYTES)
}
