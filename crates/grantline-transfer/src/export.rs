//! Writes a tenant as CSV, to a file or as it is sent.

use std::io::{self, Write};
use std::sync::{Arc, LazyLock};
use std::time::Duration;

use futures::{Stream, StreamExt};
use grantline_model::{Error, Timestamp};
use grantline_store::admin::{AdminHandle, Limits, Queue, Snapshot, Turn};
use tokio::runtime::Handle;
use tokio::sync::mpsc;

static EXPORTS: LazyLock<Queue> =
    LazyLock::new(|| Queue::new(Limits { turns: 8, turns_each: 2, places: 64, places_each: 8 }));

/// A reader that takes nothing for this long loses its turn.
const STALL: Duration = Duration::from_secs(60);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Listing {
    /// The table, as an import reads it.
    Table,
    /// Who holds which right now, and through what.
    Access,
}

#[derive(Clone, Copy)]
pub struct Export {
    pub listing: Listing,
    /// Excel needs one to read UTF-8.
    pub byte_order_mark: bool,
}

impl Export {
    /// This blocks.
    pub fn write(self, snapshot: &Snapshot, mut out: impl Write) -> io::Result<()> {
        if self.byte_order_mark {
            out.write_all("\u{FEFF}".as_bytes())?;
        }
        match self.listing {
            Listing::Table => grantline_table::write(snapshot.export(), out),
            Listing::Access => grantline_table::write_access(snapshot.access(Timestamp::now()), out),
        }
    }

    /// Waits for a turn, and gives the file in chunks. Dropping the stream stops the work. If the
    /// writing stops early the stream ends in an error, so that a part cannot pass for the whole.
    pub async fn stream(
        self,
        admin_handle: &AdminHandle,
    ) -> Result<impl Stream<Item = io::Result<Vec<u8>>> + use<>, Error> {
        let turn: Turn = EXPORTS.enter(admin_handle.caller())?.turn().await;
        let snapshot: Arc<Snapshot> = admin_handle.snapshot()?;
        let (sender, mut receiver) = mpsc::channel(4);
        let (watcher, mut out) = (sender.clone(), Chunks { sender, runtime: Handle::current() });
        tokio::spawn(async move {
            let writing = turn.run(move || self.write(&snapshot, &mut out).and_then(|()| out.send(None)));
            futures::future::select(Box::pin(writing), Box::pin(watcher.closed())).await;
        });
        let chunks = futures::stream::poll_fn(move |task| {
            receiver.poll_recv(task).map(|message| match message {
                Some(chunk) => chunk.map(Ok),
                None => Some(Err(io::ErrorKind::UnexpectedEof.into())),
            })
        });
        Ok(chunks.fuse())
    }
}

/// Hands what is written to the stream, and waits while its reader is slow. `None` ends it.
struct Chunks {
    sender: mpsc::Sender<Option<Vec<u8>>>,
    runtime: Handle,
}

impl Chunks {
    fn send(&self, chunk: Option<Vec<u8>>) -> io::Result<()> {
        self.runtime
            .block_on(self.sender.send_timeout(chunk, STALL))
            .map_err(|_| io::ErrorKind::BrokenPipe.into())
    }
}

impl Write for Chunks {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.send(Some(bytes.to_vec())).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
