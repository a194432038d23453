//! The data from which a page is drawn.

use std::sync::Arc;

use grantline_model::{Duty, Kind, Timestamp};
use leptos::prelude::*;
use serde::{Deserialize, Serialize};

use crate::address::Address;
use crate::failure::Fault;
use crate::outcome::{Feedback, Rejection};
use crate::routes::{Content, Route};
use crate::ui::right_to_change;

/// Who is looking at a page.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Viewer {
    /// The kind of identity, in words.
    pub kind: String,
    pub id: String,
    pub name: String,
    /// The tenant that the viewer belongs to.
    pub home: String,
    /// The tenant that the viewer is working in.
    pub tenant: String,
    /// The console rights that the viewer holds. They decide what is drawn, never what is allowed.
    pub rights: Vec<String>,
    pub duty: Option<Duty>,
}

/// What every page knows.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Frame {
    pub viewer: Option<Viewer>,
    /// The tenant's revision that the page shows.
    pub revision: u64,
    /// The server's clock, in seconds since 1970.
    pub now: i64,
    pub demo: bool,
}

/// The answer of a page's loader.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Screen {
    pub frame: Frame,
    pub content: Content,
}

/// The tenant that a form was drawn for, and the revision that it showed.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Basis {
    pub tenant: String,
    pub revision: u64,
}

/// One drawing of one page.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Visit {
    pub address: Address,
    pub screen: Screen,
    pub feedback: Feedback,
}

impl Visit {
    pub fn title(&self) -> String {
        let page: &str = match &self.screen.content {
            Content::Failure(failure) => crate::ui::failure_title(failure.status),
            _ => Route::find(&self.address.path).map_or("", |route| route.title),
        };
        match self.address.given("id") {
            Some(id) => format!("{id} · {page} · Grantline"),
            None => format!("{page} · Grantline"),
        }
    }
}

/// The part of a visit that shared components read.
#[derive(Default)]
pub struct Scene {
    pub address: Address,
    pub frame: Frame,
    pub rejection: Option<Rejection>,
    /// The rejection's faults that nothing has drawn yet.
    undrawn: ArcStoredValue<Vec<Fault>>,
}

impl Scene {
    pub fn of(visit: &Visit) -> Self {
        let rejection: Option<Rejection> = visit.feedback.rejection.clone();
        let faults: Vec<Fault> = rejection.iter().flat_map(|it| it.failure.faults.clone()).collect();
        Self {
            address: visit.address.clone(),
            frame: visit.screen.frame.clone(),
            rejection,
            undrawn: ArcStoredValue::new(faults),
        }
    }

    /// Whether to offer the viewer what needs this right.
    pub fn offers(&self, right: &str) -> bool {
        let viewer: Option<&Viewer> = self.frame.viewer.as_ref().filter(|viewer| viewer.duty.is_none());
        viewer.is_some_and(|viewer| viewer.rights.iter().any(|held| held == right))
    }

    /// Whether the viewer may change entries of some kind.
    pub fn offers_any_change(&self) -> bool {
        Kind::ALL.into_iter().any(|kind| self.offers(right_to_change(kind)))
    }

    pub fn now(&self) -> Timestamp {
        Timestamp(self.frame.now)
    }

    /// Takes the messages for one field, or all that are left. A field draws its own, its form the
    /// rest, and the page those of a form that is no longer on it, so that none is lost.
    pub fn take_faults(&self, field: Option<&str>) -> Vec<String> {
        let mut undrawn = self.undrawn.write_value();
        let taken = undrawn.extract_if(.., |fault| field.is_none() || fault.field.as_deref() == field);
        taken.map(|fault| fault.message).collect()
    }
}

/// The scene of the page that is being drawn.
pub fn scene() -> Arc<Scene> {
    use_context().unwrap_or_default()
}
