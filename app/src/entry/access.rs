//! What can they do, and why?

use grantline_model::{Explanation, Holding, Path, Verdict};

use super::{Data, HOLDINGS, REACHED};
use crate::prelude::*;

pub fn why_card(data: &Data) -> AnyView {
    let form: Form = Form::filter("why");
    let entry: EntryRef = data.entry();
    let (title, name, label, among): (&str, &str, &str, &str) = match entry.kind {
        Kind::Right => ("Can someone do this?", "who", "User or client", "identities"),
        Kind::Role => ("Does this role allow it?", "right", "Right", "grants"),
        Kind::User | Kind::Client => ("Can they do it?", "right", "Right", "grants"),
    };
    let answer: Option<AnyView> = data.answer.as_ref().map(answer);
    let owner = move || view! { <Field form name="owner" label="Resource owner" placeholder="optional" /> };
    let has_owner: bool = entry.kind != Kind::Role;
    view! {
        <Card id="why" title>
            <Filter sets=&["right", "who", "owner"] anchor="why" class="fields">
                <Picker form name label among required=true />
                {has_owner.then(owner)}
                <button class="button" id="why-check">"Check"</button>
            </Filter>
            {answer}
        </Card>
    }
    .into_any()
}

fn answer(answer: &Explanation) -> AnyView {
    let (tone, icon): (Tone, Icon) = match answer.verdict {
        Verdict::Granted => (Tone::Good, Icon::CHECK),
        Verdict::Denied | Verdict::Disabled => (Tone::Bad, Icon::DENIED),
        _ => (Tone::Warn, Icon::MINUS),
    };
    let path = |label: &'static str, path: &Path| {
        view! { <p class="badges"><span>{label}{source(path)}</span>{limits(path.scope, path.until)}</p> }
    };
    let content = view! {
        <p role="alert"><strong>{answer.sentence.clone()}</strong></p>
        {answer.grant.as_ref().map(|grant| path("Grant: ", grant))}
        {answer.denial.as_ref().map(|denial| path("Denial: ", denial))}
    };
    callout(tone, icon, content)
}

pub fn holdings_card(holdings: &Page<Holding>, advice: &str) -> AnyView {
    let is_searched: bool = scene().address.given("held").is_some();
    let advice: &str = if is_searched { "None of these rights matches." } else { advice };
    let cells = |holding: &Holding| {
        let right: AnyView =
            view! { {id_link(Kind::Right, &holding.right)}{aside(&holding.name)} }.into_any();
        vec![right, state(holding), origin(holding)]
    };
    let table: AnyView =
        HOLDINGS.table("Effective rights", &["Right", "State", "Source"], holdings, advice, cells);
    let tools: AnyView = (is_searched || holdings.total > HOLDINGS.size)
        .then(|| search("Find a right", &["held", "rights"], "rights"))
        .into_any();
    view! { <Card id="rights" title="Effective rights" total=holdings.total tools>{table}</Card> }.into_any()
}

fn state(holding: &Holding) -> AnyView {
    match (&holding.grant, &holding.denial) {
        (_, Some(denial)) => {
            let denied: AnyView = badge(Tone::Bad, Icon::DENIED, "Denied");
            view! { <span class="badges">{denied}{limits(denial.scope, denial.until)}</span> }.into_any()
        }
        (Some(grant), None) if holding.effective => holding_badges(grant, "Granted"),
        _ => badge(Tone::Plain, Icon::MINUS, "Inactive"),
    }
}

fn origin(holding: &Holding) -> AnyView {
    let grant: Option<AnyView> = holding.grant.as_ref().map(source);
    let Some(denial) = &holding.denial else { return grant.into_any() };
    let beaten: AnyView = match grant {
        Some(grant) => view! { "beats grant: "{grant} }.into_any(),
        None => "nothing grants it".into_any(),
    };
    view! { <span>"denial: "{source(denial)}<span class="aside">{beaten}</span></span> }.into_any()
}

/// Every role that someone holds, directly or through other roles.
pub fn reached_card(title: &'static str, roles: &Page<(String, Path)>) -> AnyView {
    let cells = |(role, path): &(String, Path)| {
        let origin: AnyView =
            view! { <span class="badges"><span>{source(path)}</span>{limits(path.scope, path.until)}</span> }
                .into_any();
        vec![id_link(Kind::Role, role), origin]
    };
    let table: AnyView = REACHED.table(title, &["Role", "Source"], roles, "No roles.", cells);
    view! { <Card id="reached" title total=roles.total>{table}</Card> }.into_any()
}
