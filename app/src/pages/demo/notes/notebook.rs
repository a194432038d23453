//! Where the demo's notes are kept: in memory, and only so many.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use grantline::{AnyIdentity, WebUser, fold};
use grantline_text::msg;

use crate::framework::{Failure, server};

const MOST_NOTES: usize = 100;
const MOST_CHARS: usize = 280;

#[derive(Clone)]
pub struct Note {
    pub number: u64,
    pub author: AnyIdentity,
    pub text: String,
    /// Whether it is a sample that nobody has edited.
    pub is_sample: bool,
}

impl Note {
    /// An id alone is not enough: another tenant or kind may have the same one.
    pub fn is_by(&self, who: &AnyIdentity) -> bool {
        let author: &AnyIdentity = &self.author;
        author.tenant() == who.tenant() && author.kind() == who.kind() && fold(author.id()) == fold(who.id())
    }
}

struct Pages {
    notes: Vec<Note>,
    last_number: u64,
}

#[derive(Clone)]
pub struct Notebook(Arc<Mutex<Pages>>);

impl Notebook {
    pub fn sample() -> Self {
        let note = |number: u64, id: &str| Note {
            number,
            author: WebUser::new(id).into(),
            text: msg!("demo-note-sample", author = id).to_string(),
            is_sample: true,
        };
        Self(Arc::new(Mutex::new(Pages { notes: vec![note(1, "maya"), note(2, "omar")], last_number: 2 })))
    }

    /// The notebook of the server that took this request.
    pub fn open() -> Result<Self, Failure> {
        server::extension()
    }

    pub fn all(&self) -> Vec<Note> {
        self.pages().notes.clone()
    }

    pub fn find(&self, number: u64) -> Result<Note, Failure> {
        self.pages().notes.iter().find(|note| note.number == number).cloned().ok_or_else(gone)
    }

    pub fn add(&self, author: AnyIdentity, text: &str) -> Result<(), Failure> {
        let text: String = checked(text)?;
        let mut pages: MutexGuard<'_, Pages> = self.pages();
        if pages.notes.len() >= MOST_NOTES {
            return Err(Failure::field("text", msg!("demo-notes-full", most = MOST_NOTES)));
        }
        pages.last_number += 1;
        let number: u64 = pages.last_number;
        pages.notes.push(Note { number, author, text, is_sample: false });
        Ok(())
    }

    pub fn rewrite(&self, number: u64, text: &str) -> Result<(), Failure> {
        let mut pages: MutexGuard<'_, Pages> = self.pages();
        let note: &mut Note = pages.notes.iter_mut().find(|note| note.number == number).ok_or_else(gone)?;
        note.text = checked(text)?;
        note.is_sample = false;
        Ok(())
    }

    pub fn remove(&self, number: u64) {
        self.pages().notes.retain(|note| note.number != number);
    }

    fn pages(&self) -> MutexGuard<'_, Pages> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn checked(text: &str) -> Result<String, Failure> {
    let text: &str = text.trim();
    if (1..=MOST_CHARS).contains(&text.chars().count()) {
        Ok(text.to_owned())
    } else {
        Err(Failure::field("text", msg!("demo-note-length", most = MOST_CHARS)))
    }
}

fn gone() -> Failure {
    Failure::new(404, msg!("demo-note-gone"))
}
