//! What the page of applications shows.

use grantline_model::{EntryRef, Page, Timestamp};
use serde::{Deserialize, Serialize};

use super::function::ShownRule;
use crate::routes;
use crate::ui::Pager;

pub const APPLICATIONS: Pager = Pager::new(routes::Applications::apps, 10, "applications");
pub const FUNCTIONS: Pager = Pager::new(routes::Applications::functions, 50, "functions");
pub const PASSING: Pager = Pager::new(routes::Applications::page, 25, "passing");

#[derive(Serialize, Deserialize)]
pub struct ApplicationsData {
    /// The console is the last.
    pub applications: Page<Application>,
    pub missing_rights: Page<String>,
    /// How many functions match. `groups` has one page of them.
    pub functions: usize,
    pub groups: Vec<Group>,
    /// Everyone who passes the rule in the `rule` parameter.
    pub passing: Option<(ShownRule, Page<EntryRef>)>,
}

#[derive(Serialize, Deserialize)]
pub struct Application {
    /// `None` is the console.
    pub client: Option<String>,
    pub name: String,
    pub disabled: bool,
    pub functions: usize,
    pub published: Option<Timestamp>,
}

/// The functions of one application that share a rule.
#[derive(Serialize, Deserialize)]
pub struct Group {
    pub application: Option<String>,
    /// With the first few who pass it. `None` is `allow_anonymous`.
    pub rule: Option<(ShownRule, Page<EntryRef>)>,
    pub functions: Vec<Function>,
}

#[derive(Serialize, Deserialize)]
pub struct Function {
    pub name: String,
    pub path: Option<String>,
    pub source: Option<String>,
}
