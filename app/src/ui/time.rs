//! Times: in labelled UTC as the server draws them, and in the viewer's zone once the bundle runs.

use js_sys::Date;

use crate::prelude::*;

/// Whether the bundle has taken the page over.
#[derive(Clone, Copy)]
pub struct Hydrated(pub RwSignal<bool>);

pub fn hydrated() -> RwSignal<bool> {
    use_context::<Hydrated>().map_or_else(|| RwSignal::new(false), |hydrated| hydrated.0)
}

/// Reads RFC 3339, or the value of a time field, which has no zone, as UTC.
pub fn parse_time(text: &str) -> Option<Timestamp> {
    ["", "Z", ":00Z"].into_iter().find_map(|rest| Timestamp::parse(&format!("{text}{rest}")))
}

/// Minutes by which the viewer's clock is ahead of UTC at that time.
fn offset(at: Timestamp) -> i64 {
    -Date::new(&(at.0 as f64 * 1000.0).into()).get_timezone_offset() as i64
}

/// `2031-01-31T17:00`, on a clock that is this many minutes ahead.
fn clock(at: Timestamp, offset: i64) -> String {
    at.plus(offset * 60).to_string().chars().take(16).collect()
}

fn spelled(at: Timestamp, offset: i64) -> String {
    let sign: char = if offset < 0 { '−' } else { '+' };
    let zone: String = match (offset.abs() / 60, offset.abs() % 60) {
        (0, 0) => String::new(),
        (hours, 0) => format!("{sign}{hours}"),
        (hours, minutes) => format!("{sign}{hours}:{minutes:02}"),
    };
    format!("{} UTC{zone}", clock(at, offset).replace('T', " "))
}

pub fn time(at: Timestamp) -> AnyView {
    let hydrated: RwSignal<bool> = hydrated();
    let text = move || spelled(at, if hydrated.get() { offset(at) } else { 0 });
    view! { <time datetime=at.to_string() title=at.to_string()>{text}</time> }.into_any()
}

/// A field for a date and time. Its label says in which zone it is read.
pub fn time_field(form: Form, name: &'static str, label: &'static str) -> AnyView {
    let hydrated: RwSignal<bool> = hydrated();
    let slot: Slot = Slot::new(form, name, "");
    let given: Option<Timestamp> = parse_time(&form.value(name, ""));
    let input = view! {
        <input
            type="datetime-local"
            id=slot.id.clone()
            name=name
            max="9999-12-31T23:59"
            value=move || given.map(|at| clock(at, if hydrated.get() { offset(at) } else { 0 }))
            aria-invalid=slot.invalid
            aria-describedby=slot.described_by.clone()
        />
    };
    slot.around(move || format!("{label} ({})", if hydrated.get() { "your time" } else { "UTC" }), input)
}
