use grantline_model::{Direction, Effect, Scope};

use super::{ApplyDraft, Data, DiscardDraft, EFFECTS, Progress, edits_card};
use crate::outcome::Destination;
use crate::prelude::*;

/// The most rights that the note on implied ones names.
const MOST_IMPLIED: usize = 20;

pub fn view(data: &Data) -> AnyView {
    let scene = scene();
    let fields: [(&str, &str); 2] =
        [("draft", scene.address.get("draft")), ("back", scene.address.get("back"))];
    let apply: AnyView = bare_form(Form::of::<ApplyDraft>(""), &fields, submit("button primary", "Apply"));
    let cancel: AnyView = button::<DiscardDraft>("Cancel", &fields);
    let implied: &[String] = &data.summary.implied_rights;
    let implied: Option<AnyView> = (!implied.is_empty()).then(|| {
        let codes: Vec<AnyView> = implied.iter().take(MOST_IMPLIED).map(|code| text(code)).collect();
        let note = view! {
            <p>"These granted rights do not exist yet, and will be created. Check them for typos."</p>
            {some_of(codes, implied.len())}
        };
        callout(Tone::Warn, Icon::ALERT, note)
    });
    let effects: AnyView = EFFECTS.table(
        "Effects",
        &["Who", "Effect", "Right", "When"],
        &data.effects,
        "Nobody gains or loses a right.",
        effect,
    );
    view! {
        <Heading title="Preview"
            about="Nothing has changed yet. All of this is applied together, and can be undone.">
            {cancel}
            {apply}
        </Heading>
        <div class="figures">
            {figure(data.gainers, if data.gainers == 1 { "gains rights" } else { "gain rights" }, None)}
            {figure(data.losers, if data.losers == 1 { "loses rights" } else { "lose rights" }, None)}
            {figure(data.summary.created, "created", None)}
            {figure(data.summary.updated, "updated", None)}
            {figure(data.summary.deleted, "deleted", None)}
        </div>
        {implied}
        <Card id="effects" title="Who gains and who loses" total=data.effects.total>{effects}</Card>
        {edits_card("What changes", &data.edits)}
    }
    .into_any()
}

fn effect(effect: &Effect) -> Vec<AnyView> {
    let direction: AnyView = match effect.direction {
        Direction::Gains => badge(Tone::Good, Icon::PLUS, "Gains"),
        Direction::Loses => badge(Tone::Bad, Icon::MINUS, "Loses"),
    };
    let own: Option<AnyView> = (effect.scope == Scope::Own).then(|| limits(Scope::Own, None));
    let when = view! {
        {effect.from.map_or("at once".into_any(), |from| view! { "from "{time(from)} }.into_any())}
        {effect.until.map(|until| view! { " until "{time(until)} })}
    };
    vec![
        entry_text(&effect.who, &effect.name),
        direction,
        view! { <span class="badges">{text(&effect.right)}{own}</span> }.into_any(),
        when.into_any(),
    ]
}

pub fn progress_view(progress: &Progress) -> AnyView {
    let (stage, done, total): (&str, usize, usize) = match *progress {
        Progress::Checking(done, total) => ("Checking", done, total),
        Progress::Writing(done, total) => ("Writing", done, total),
    };
    let words: String = if total == 0 {
        format!("{stage}…")
    } else {
        format!("{stage}: {} of {}", number(done), number(total))
    };
    view! {
        <Heading title="Applying"
            about="It goes on if you leave this page. Nothing takes effect until all of it does." />
        <div class="card narrow">
            <label for="progress">{words}</label>
            <progress id="progress" max=total.max(1).to_string()
                value=(total > 0).then(|| done.to_string())></progress>
            <div><a class="button" href=scene().address.to_string()>"Refresh"</a></div>
        </div>
    }
    .into_any()
}

pub fn applied_view(summary: &str) -> AnyView {
    let next: String = Destination::Onward.resolve(&scene().address).to_string();
    let review = || view! { <a class="button" href="/admin/audit">"Review or undo"</a> };
    view! {
        <Heading title="Applied" />
        {callout(Tone::Good, Icon::CHECK, format!("Applied: {summary}."))}
        <div class="row">
            <a class="button primary" href=next>"Continue"</a>
            {scene().offers(builtin::AUDIT).then(review)}
        </div>
    }
    .into_any()
}
