//! What the last form leaves on the page that follows it.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::failure::Failure;
use super::reply::Notices;

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Feedback {
    pub notices: Notices,
    pub refused: Option<RefusedForm>,
}

impl From<Notices> for Feedback {
    fn from(notices: Notices) -> Self {
        Self { notices, refused: None }
    }
}

impl From<RefusedForm> for Feedback {
    fn from(refused: RefusedForm) -> Self {
        Self { notices: Notices::default(), refused: Some(refused) }
    }
}

/// A form that was refused, with what was typed into it.
///
/// Only the values that an input has asked for are serialised into the page. An input of a secret
/// type never asks, so a password does not come back, whatever its field is called.
#[derive(Clone, Serialize, Deserialize)]
pub struct RefusedForm {
    pub failure: Failure,
    typed: TypedValues,
}

impl RefusedForm {
    pub(super) fn new(failure: Failure, fields: Vec<(String, String)>) -> Self {
        Self { failure, typed: TypedValues::new(fields) }
    }

    pub fn typed(&self, name: &str) -> Option<&str> {
        self.typed.0.iter().find(|field| field.name == name).map(|field| field.show().value.as_str())
    }

    /// Whether this value was sent in the list `name[..]`.
    pub fn listed(&self, name: &str, value: &str) -> bool {
        self.place(name, value).is_some()
    }

    /// What stood in the brackets where this value was sent as `name[..]`.
    pub fn place(&self, name: &str, value: &str) -> Option<&str> {
        self.typed.0.iter().filter(|field| field.value == value).find_map(|field| {
            let place: &str = field.name.strip_prefix(name)?.strip_prefix('[')?.strip_suffix(']')?;
            field.show();
            Some(place)
        })
    }
}

#[derive(Clone)]
struct TypedValues(Arc<[TypedValue]>);

struct TypedValue {
    name: String,
    value: String,
    is_shown: AtomicBool,
}

impl TypedValue {
    fn show(&self) -> &Self {
        self.is_shown.store(true, Ordering::Relaxed);
        self
    }
}

impl TypedValues {
    fn new(fields: Vec<(String, String)>) -> Self {
        let unshown = |(name, value)| TypedValue { name, value, is_shown: AtomicBool::new(false) };
        Self(fields.into_iter().map(unshown).collect())
    }
}

impl Serialize for TypedValues {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let shown = self.0.iter().filter(|field| field.is_shown.load(Ordering::Relaxed));
        out.collect_seq(shown.map(|field| (&field.name, &field.value)))
    }
}

impl<'de> Deserialize<'de> for TypedValues {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        Vec::deserialize(input).map(Self::new)
    }
}
