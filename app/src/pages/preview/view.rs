//! What a draft would do, with the buttons that apply and cancel it.

use grantline_model::{Direction, Effect, Page, Scope, Summary, Timestamp};
use leptos::prelude::*;

use super::actions::{ApplyDraft, DiscardDraft};
use super::functions::{FunctionsCard, NamedWarning};
use super::load::{EDITS, EFFECTS, Proposed};
use crate::framework::{Form, t, t_view};
use crate::routes;
use crate::ui::{
    ActionButton, Badge, Callout, Card, Chips, Column, EditsCard, EntryLink, Figure, Heading, HiddenFields,
    Icon, Limits, PagedTable, Row, Time, Tone, UserText, row,
};

/// The most rights that the note on implied ones names.
const MOST_IMPLIED: usize = 20;

#[component]
pub fn Review(route: routes::Preview, proposed: Proposed) -> impl IntoView {
    let Proposed { summary, gainers, losers, effects, functions, still_named, edits } = proposed;
    let Summary { created, updated, deleted, implied_rights, .. } = summary;
    let back: String = route.back.map(String::from).unwrap_or_default();
    let fields: HiddenFields = vec![("draft", route.draft), ("back", back)];
    let (cancel, apply) = (Form::button::<DiscardDraft>(), Form::button::<ApplyDraft>());
    let implied = (!implied_rights.is_empty()).then(|| view! { <ImpliedRights codes=implied_rights /> });
    let named = (still_named.total > 0).then(|| view! { <NamedWarning named=still_named /> });
    view! {
        <Heading title=t!("preview-title") about=t!("preview-about")>
            <ActionButton form=cancel label=t!("cancel") fields=fields.clone() />
            <ActionButton form=apply label=t!("preview-apply") fields=fields.clone() class="button primary" />
        </Heading>
        <div class="figures">
            <Figure value=gainers label=t!("preview-gainers", count = gainers) />
            <Figure value=losers label=t!("preview-losers", count = losers) />
            <Figure value=created label=t!("preview-created") />
            <Figure value=updated label=t!("preview-updated") />
            <Figure value=deleted label=t!("preview-deleted") />
        </div>
        {named}
        {implied}
        <FunctionsCard functions />
        <EffectsCard effects />
        <EditsCard pager=EDITS title=t!("preview-what-changes") edits />
    }
}

#[component]
fn ImpliedRights(codes: Vec<String>) -> impl IntoView {
    let total: usize = codes.len();
    let items: Vec<AnyView> =
        codes.into_iter().take(MOST_IMPLIED).map(|text| view! { <UserText text /> }.into_any()).collect();
    view! {
        <Callout tone=Tone::Warn icon=Icon::ALERT><p>{t!("preview-implied")}</p><Chips items total /></Callout>
    }
}

#[component]
fn EffectsCard(effects: Page<Effect>) -> impl IntoView {
    let total: usize = effects.total;
    let rows: Page<Row> = effects.map(|Effect { who, name, direction, right, scope, from, until }| {
        let (tone, icon, label): (Tone, Icon, String) = match direction {
            Direction::Gains => (Tone::Good, Icon::PLUS, t!("preview-gains")),
            Direction::Loses => (Tone::Bad, Icon::MINUS, t!("preview-loses")),
        };
        let own = (scope == Scope::Own).then(|| view! { <Limits scope until=None /> });
        row![
            view! { <EntryLink entry=who name unlinked=true /> },
            view! { <Badge tone icon label /> },
            view! { <span class="badges"><UserText text=right />{own}</span> },
            view! { <Period start=from end=until /> },
        ]
    });
    let columns =
        [t!("column-who"), t!("preview-effect"), t!("column-right"), t!("column-when")].map(Column::new);
    view! {
        <Card id=EFFECTS.anchor title=t!("preview-effects-title") total>
            <PagedTable pager=EFFECTS label=t!("preview-effects") columns rows empty=t!("preview-no-effects") />
        </Card>
    }
}

/// When an effect holds.
#[component]
fn Period(start: Option<Timestamp>, end: Option<Timestamp>) -> impl IntoView {
    let time = |at: Timestamp| view! { <Time at /> };
    match (start, end) {
        (None, None) => t!("preview-at-once").into_any(),
        (None, Some(end)) => t_view!("preview-at-once-until"; end = time(end)),
        (Some(start), None) => t_view!("preview-from"; start = time(start)),
        (Some(start), Some(end)) => t_view!("preview-from-until"; start = time(start), end = time(end)),
    }
}
