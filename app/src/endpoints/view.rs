use super::{Data, Function, Group, PASSING};
use crate::prelude::*;

pub fn view(data: &Data) -> AnyView {
    let total: usize = data.groups.iter().map(|group| group.functions.len()).sum();
    let nothing: Option<AnyView> =
        data.groups.is_empty().then(|| empty("No function matches. Try a shorter search."));
    view! {
        <Heading title="Endpoints" about="Every guarded function, by its rule, and who passes." />
        {data.passing.as_ref().map(passing)}
        <div class="row spread" id="functions">
            {search("Function, path or rule", &["q", "rule", "page"], "functions")}
            <span class="muted">{count(total, "function")}</span>
        </div>
        {nothing}
        {data.groups.iter().map(group).collect_view()}
    }
    .into_any()
}

fn passing(who: &Page<EntryRef>) -> AnyView {
    let rule: String = scene().address.get("rule").to_owned();
    let table: AnyView =
        PASSING.table("Passing", &["User or client"], who, "Nobody passes.", |who| vec![entry_link(who, "")]);
    view! { <Card id="passing" title="Who passes" total=who.total><p><code>{rule}</code></p>{table}</Card> }
        .into_any()
}

fn group(group: &Group) -> AnyView {
    let rule: String = group.rule.clone().unwrap_or_else(|| "#[allow_anonymous]".to_owned());
    let cells = |function: &Function| {
        let source: AnyView = view! { <span class="muted text">{function.source.clone()}</span> }.into_any();
        vec![text(&function.name), text(function.path.as_deref().unwrap_or("axum handler")), source]
    };
    let table: AnyView =
        table(&rule, &["Function", "Path", "Source"], group.functions.iter().map(cells).collect());
    view! {
        <div class="card endpoints">
            <div class="card-head"><h2><code>{rule}</code></h2>{admitted(group)}</div>
            {group.is_custom.then(|| hint("A custom check has the last word. These pass without it."))}
            {table}
        </div>
    }
    .into_any()
}

fn admitted(group: &Group) -> AnyView {
    let Some(rule) = &group.rule else { return badge(Tone::Warn, Icon::ALERT, "Open to everyone") };
    if group.passing.total == 0 {
        return badge(Tone::Plain, Icon::MINUS, "No stored user or client passes");
    }
    let all: String = format!("{}#passing", scene().address.with("page", "").with("rule", rule));
    let words: String = format!(
        "{} {}",
        number(group.passing.total),
        if group.passing.total == 1 { "passes" } else { "pass" }
    );
    let sample: Vec<AnyView> = group.passing.items.iter().map(|who| id_link(who.kind, &who.id)).collect();
    view! { <div class="row">{chips(sample)}<a href=all>{words}</a></div> }.into_any()
}
