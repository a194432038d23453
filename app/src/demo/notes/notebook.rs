//! Where the demo's notes are kept: in memory, and only so many.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use grantline::{AnyIdentity, WebUser, fold};

use crate::prelude::*;

const MOST_NOTES: usize = 100;
const MOST_CHARS: usize = 280;

#[derive(Clone)]
pub struct Note {
    pub number: u64,
    pub author: AnyIdentity,
    pub text: String,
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
            text: format!("A sample note by {id}. Try to edit it as someone else."),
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
            return Err(Failure::field(
                "text",
                format!("The demo keeps at most {MOST_NOTES} notes. Delete one first."),
            ));
        }
        pages.last_number += 1;
        let number: u64 = pages.last_number;
        pages.notes.push(Note { number, author, text });
        Ok(())
    }

    pub fn rewrite(&self, number: u64, text: &str) -> Result<(), Failure> {
        self.pages().notes.iter_mut().find(|note| note.number == number).ok_or_else(gone)?.text =
            checked(text)?;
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
        Err(Failure::field("text", format!("A note has 1 to {MOST_CHARS} characters.")))
    }
}

fn gone() -> Failure {
    Failure::new(404, "There is no such note. It may have been deleted.")
}
