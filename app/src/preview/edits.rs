//! Entries before and after a change, for the preview and the audit trail.

use crate::prelude::*;

pub const EDITS: Pager = Pager::new("edits", 25, "edits");

/// What differs in one entry.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct EditRow {
    entry: EntryRef,
    existed: bool,
    exists: bool,
    before: Page<Fact>,
    after: Page<Fact>,
}

/// Something about an entry, such as `role Editor`, and when it ends.
#[derive(Clone, Debug, Serialize, Deserialize)]
struct Fact(String, Option<Timestamp>);

#[cfg(feature = "ssr")]
impl From<grantline_model::Edit> for EditRow {
    fn from(edit: grantline_model::Edit) -> Self {
        let (before, after) = (edit.before.as_ref(), edit.after.as_ref());
        Self {
            existed: before.is_some(),
            exists: after.is_some(),
            before: only_in(before, after),
            after: only_in(after, before),
            entry: edit.entry,
        }
    }
}

/// The first facts that are true of one version of an entry, and not of the other.
#[cfg(feature = "ssr")]
fn only_in(one: Option<&grantline_model::Entry>, other: Option<&grantline_model::Entry>) -> Page<Fact> {
    use grantline_model::{Entry, Link, Paging};

    const MOST: usize = 50;
    let blank: Entry = Entry::new(Kind::User, "");
    let (has_both, one, other) = (one.and(other).is_some(), one.unwrap_or(&blank), other.unwrap_or(&blank));
    let plain: [Option<String>; 3] = [
        (one.name != other.name && !one.name.is_empty()).then(|| format!("name “{}”", one.name)),
        one.email.as_ref().filter(|_| one.email != other.email).map(|email| format!("email {email}")),
        (one.disabled != other.disabled && (one.disabled || has_both))
            .then(|| if one.disabled { "disabled" } else { "enabled" }.to_owned()),
    ];
    let links = one.links.iter().filter(|link| other.links.binary_search(link).is_err());
    let links = links.map(|link| Fact(Link { until: None, ..link.clone() }.to_string(), link.until));
    let facts: Vec<Fact> = plain.into_iter().flatten().map(|text| Fact(text, None)).chain(links).collect();
    Page::of(facts.into_iter(), Paging::first(MOST))
}

pub fn edits_card(title: &'static str, edits: &Page<EditRow>) -> AnyView {
    let cells = |edit: &EditRow| {
        let change: AnyView = match (edit.existed, edit.exists) {
            (false, _) => badge(Tone::Good, Icon::PLUS, "Created"),
            (_, false) => badge(Tone::Bad, Icon::CROSS, "Deleted"),
            _ => badge(Tone::Info, Icon::TRANSFER, "Updated"),
        };
        vec![entry_text(&edit.entry, ""), change, side(&edit.before), side(&edit.after)]
    };
    let table: AnyView =
        EDITS.table("Entries", &["Entry", "Change", "Before", "After"], edits, "No entry changes.", cells);
    view! { <Card id="edits" title total=edits.total>{table}</Card> }.into_any()
}

fn side(facts: &Page<Fact>) -> AnyView {
    let fact = |Fact(words, until): &Fact| {
        view! { {words.clone()}{until.map(|until| view! { " until "{time(until)} })} }.into_any()
    };
    some_of(facts.items.iter().map(fact).collect(), facts.total)
}
