use grantline_model::{AuditAction, AuditFilter, AuditRecord};

use super::{RECORDS, Record, Undo, record_href};
use crate::prelude::*;
use crate::preview::edits_card;

pub fn view(records: &Page<AuditRecord>) -> AnyView {
    let form: Form = Form::filter("audit");
    let mut actions: Vec<(&str, &str)> = vec![("", "Any")];
    actions.extend(AuditAction::ALL.map(|action| (action.as_str(), action_name(action))));
    view! {
        <Heading title="Audit" about="Every change and sign-in, refused ones too, newest first." />
        <div class="card">
            <Filter sets=&["actor", "target", "action", "from", "to", "page"] class="fields">
                <Picker form name="actor" label="Actor" among="identities" />
                <Field form name="target" label="Target" placeholder="Any id or code" />
                {choice(form, "action", "Kind", &actions)}
                {time_field(form, "from", "From")}
                {time_field(form, "to", "Before")}
                <button class="button" id="audit-filter">"Filter"</button>
            </Filter>
            {records_table(RECORDS, "Records", records, "No record matches. Widen the filter.")}
        </div>
    }
    .into_any()
}

/// Whether the total only says that there are more records than were counted.
pub fn is_capped(pager: Pager, records: &Page<AuditRecord>) -> bool {
    records.total > AuditFilter::most_counted(pager.window(&scene().address))
}

pub fn records_table(pager: Pager, label: &str, records: &Page<AuditRecord>, advice: &str) -> AnyView {
    let cells = |record: &AuditRecord| {
        let what = view! {
            <a class="text wide" href=record_href(record.id)>{record.summary.clone()}</a>
            {aside(record.refusal.as_deref().unwrap_or_default())}
            {repeats(record).map(|times| view! { <span class="aside">{times}</span> })}
        };
        let who =
            view! { {text(&actor(record))}{aside(if record.actor.is_some() { &record.origin } else { "" })} };
        vec![time(record.at), who.into_any(), what.into_any(), kind(record)]
    };
    let pager = Pager { is_capped: is_capped(pager, records), ..pager };
    pager.table(label, &["When", "Who", "What", "Kind"], records, advice, cells)
}

pub fn record_view(Record { record, edits }: &Record) -> AnyView {
    let may_change: bool = scene().offers_any_change();
    let undo: Option<AnyView> = (record.edits > 0 && record.action != AuditAction::Tenant && may_change)
        .then(|| button::<Undo>("Undo", &[("audit", &record.id.to_string())]));
    let mut shown: Vec<(&str, AnyView)> = vec![
        ("When", time(record.at)),
        (
            "Who",
            text(record.actor.as_ref().map_or("nobody signed in".to_owned(), |_| actor(record)).as_str()),
        ),
        ("From", text(&record.origin)),
        ("Kind", kind(record)),
    ];
    shown.extend(repeats(record).map(|times| ("Repeated", times)));
    view! {
        <Heading title=format!("Record {}", record.id) about=record.summary.clone()
            parent=("Audit".to_owned(), "/admin/audit".to_owned())>
            {undo}
        </Heading>
        {record.refusal.as_ref().map(|reason| callout(Tone::Bad, Icon::DENIED, format!("Refused: {reason}")))}
        <div class="card">{facts(shown)}</div>
        {(record.edits > 0).then(|| edits_card("What changed", edits))}
    }
    .into_any()
}

fn repeats(record: &AuditRecord) -> Option<AnyView> {
    let times: String = number(usize::try_from(record.count).unwrap_or(usize::MAX));
    record.last_at.map(|last| view! { {format!("{times} times, last at ")}{time(last)} }.into_any())
}

/// Who acted, or else where it came from.
fn actor(record: &AuditRecord) -> String {
    match (&record.actor, &record.actor_tenant) {
        (Some(actor), Some(tenant)) => format!("{actor} of {tenant}"),
        (Some(actor), None) => actor.clone(),
        (None, _) => record.origin.clone(),
    }
}

fn kind(record: &AuditRecord) -> AnyView {
    let name: &str = action_name(record.action);
    if record.refusal.is_some() {
        badge(Tone::Bad, Icon::DENIED, &format!("{name} refused"))
    } else {
        view! { <span class="badge plain">{name}</span> }.into_any()
    }
}

fn action_name(action: AuditAction) -> &'static str {
    match action {
        AuditAction::Change => "Change",
        AuditAction::Import => "Import",
        AuditAction::Undo => "Undo",
        AuditAction::Credential => "Credential",
        AuditAction::Tenant => "Tenant",
        AuditAction::SignIn => "Sign-in",
    }
}
