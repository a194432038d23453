//! One drawing of one page, and what components can ask about it.

use std::sync::Arc;

use grantline_model::Kind;
use grantline_text::{Language, Message, msg};
use leptos::prelude::*;
use serde::{Deserialize, Serialize};

use super::address::{Address, Base};
use super::console::Console;
use super::failure::FormFault;
use super::feedback::{Feedback, RefusedForm};
use super::language::LanguageChoice;
use super::loaded::{PageBody, PageLoad, PageMeta, Viewer, right_to_change};
use super::page::{Audience, Chrome, MenuItem, PageEntry};
use super::reply::Notices;

/// All that a page is drawn from. The server sends it along, so that the browser draws the same.
#[derive(Clone, Serialize, Deserialize)]
pub struct Visit {
    pub base: Base,
    pub other_languages: Vec<LanguageChoice>,
    pub address: Address,
    pub load: PageLoad,
    pub feedback: Feedback,
}

impl Visit {
    pub fn title(&self, console: &Console, language: Language) -> String {
        let entry: Option<&PageEntry> = console.find(&self.address);
        let page: Message = match (&self.load.body, entry) {
            (PageBody::Failure(failure), _) => (console.shell.failure_title)(failure),
            (_, Some(entry)) => (entry.title)(&self.address),
            (_, None) => Message::plain(""),
        };
        language.render(&match entry.and_then(|entry| (entry.subject)(&self.address)) {
            Some(subject) => msg!("document-title-with-subject", subject, page),
            None => msg!("document-title", page),
        })
    }
}

/// The page that is being drawn. A component gets it from [`use_page`].
pub struct CurrentPage {
    pub console: &'static Console,
    visit: Arc<Visit>,
    /// The refused form's faults that nothing has drawn yet.
    undrawn: ArcStoredValue<Vec<FormFault>>,
}

impl CurrentPage {
    pub(super) fn new(console: &'static Console, visit: Arc<Visit>) -> Self {
        let faults: Option<Vec<FormFault>> =
            visit.feedback.refused.as_ref().map(|it| it.failure.faults.clone());
        Self { console, visit, undrawn: ArcStoredValue::new(faults.unwrap_or_default()) }
    }

    pub fn address(&self) -> &Address {
        &self.visit.address
    }

    pub fn base(&self) -> &Base {
        &self.visit.base
    }

    pub fn meta(&self) -> &PageMeta {
        &self.visit.load.meta
    }

    pub fn viewer(&self) -> Option<&Viewer> {
        self.meta().viewer.as_ref()
    }

    pub fn other_languages(&self) -> &[LanguageChoice] {
        &self.visit.other_languages
    }

    pub fn notices(&self) -> &Notices {
        &self.visit.feedback.notices
    }

    pub fn refused(&self) -> Option<&RefusedForm> {
        self.visit.feedback.refused.as_ref()
    }

    /// Whether to offer the viewer what needs this right.
    pub fn offers(&self, right: &str) -> bool {
        let viewer: Option<&Viewer> = self.viewer().filter(|viewer| viewer.duty.is_none());
        viewer.is_some_and(|viewer| viewer.rights.iter().any(|held| held == right))
    }

    /// Whether the viewer may change entries of some kind.
    pub fn offers_any_change(&self) -> bool {
        Kind::ALL.into_iter().any(|kind| self.offers(right_to_change(kind)))
    }

    /// Takes the messages for one field, or all that are left. A field draws its own, its form the
    /// rest, and the page those of a form that is no longer on it, so that none is lost.
    pub fn take_faults(&self, field: Option<&str>) -> Vec<Message> {
        let mut undrawn = self.undrawn.write_value();
        let taken = undrawn.extract_if(.., |fault| field.is_none() || fault.field.as_deref() == field);
        taken.map(|fault| fault.message).collect()
    }

    pub fn has_side_bar(&self) -> bool {
        match self.console.find(self.address()).map(|entry| entry.chrome) {
            Some(Chrome::PublicSideBar) => true,
            Some(Chrome::Panel) if matches!(self.visit.load.body, PageBody::Content(_)) => false,
            _ => self.viewer().is_some(),
        }
    }

    /// The links of the side bar that this viewer is shown, ordered by group.
    pub fn menu(&self) -> Vec<MenuItem> {
        let served = self.console.pages.iter().filter(|entry| self.meta().demo || !entry.demo_only);
        let mut items: Vec<MenuItem> = served.flat_map(|entry| (entry.menu)()).collect();
        items.retain(|item| match item.audience {
            Audience::Anyone => true,
            Audience::SignedIn => self.viewer().is_some(),
            Audience::HoldersOf(right) => self.offers(right),
        });
        items.sort_by_key(|item| item.group);
        items
    }

    /// The link of the side bar that this page belongs under.
    pub fn section(&self) -> Option<Address> {
        (self.console.find(self.address())?.section)(self.address())
    }
}

/// For components. It panics anywhere else, as in a loader.
pub fn use_page() -> Arc<CurrentPage> {
    expect_context()
}

/// The URL of a route or an address, for a link or a form.
pub fn href(to: impl Into<Address>) -> String {
    use_page().base().url(&to.into())
}

#[derive(Clone, Copy)]
pub(super) struct Hydrated(pub RwSignal<bool>);

/// Whether the bundle has taken the page over.
pub fn use_hydrated() -> ReadSignal<bool> {
    expect_context::<Hydrated>().0.read_only()
}
