//! The overview's layout.

use grantline_model::{Kind, Overview};
use leptos::prelude::*;

use super::attention::{LinksCard, TangleCallout, UnheldCard};
use super::load::{ENDING, IDLE, OverviewData, UNHELD_RIGHTS, UNHELD_ROLES};
use super::sign_in::{EndSessionsCard, PolicyCard};
use crate::framework::{href, say, t, t_view};
use crate::pages::applications::MissingCard;
use crate::routes;
use crate::ui::{Callout, Figure, Heading, Icon, Tone, words};

#[component]
pub fn TenantOverview(data: OverviewData) -> impl IntoView {
    let OverviewData { overview, missing_rights, requires_second_factor } = data;
    let Overview { users, clients, roles, rights, ending, idle_denials, unheld_roles, unheld_rights, tangle } =
        overview;
    let sizes = [(Kind::User, users), (Kind::Client, clients), (Kind::Role, roles), (Kind::Right, rights)];
    let size = |(kind, value): (Kind, usize)| {
        view! { <Figure value label=say(&words::kind_title(kind)) url=href(routes::EntryList::new(kind)) /> }
    };
    let is_new: bool = users + clients <= 1 && roles <= 1;
    // Denials are not weighed while roles are tangled.
    let idle = tangle.is_none().then(|| {
        let (title, empty): (String, String) = (t!("overview-idle"), t!("overview-idle-none"));
        view! { <LinksCard pager=IDLE title links=idle_denials empty /> }
    });
    view! {
        <Heading title=t!("overview-title") about=t!("overview-about") />
        {tangle.map(|tangle| view! { <TangleCallout tangle /> })}
        {is_new.then(|| view! { <FirstSteps /> })}
        <div class="figures">{sizes.into_iter().map(size).collect_view()}</div>
        <div class="grid">
            <LinksCard pager=ENDING title=t!("overview-ending") links=ending empty=t!("overview-ending-none") />
            {idle}
            <UnheldCard pager=UNHELD_ROLES title=t!("overview-unheld-roles") kind=Kind::Role ids=unheld_roles />
            <UnheldCard pager=UNHELD_RIGHTS title=t!("overview-unheld-rights") kind=Kind::Right
                ids=unheld_rights />
            <MissingCard codes=missing_rights />
            <PolicyCard is_required=requires_second_factor />
            <EndSessionsCard />
        </div>
    }
}

#[component]
fn FirstSteps() -> impl IntoView {
    let link = |url: String, text: String| view! { <a href=url>{text}</a> };
    let create = |kind: Kind, text: String| link(href(routes::NewEntry::new(kind)), text);
    let steps: AnyView = t_view!(
        "overview-first-steps";
        right = create(Kind::Right, t!("overview-step-right")),
        role = create(Kind::Role, t!("overview-step-role")),
        user = create(Kind::User, t!("overview-step-user")),
        import = link(href(routes::Transfer::default()), t!("overview-step-import"))
    );
    view! { <Callout tone=Tone::Info icon=Icon::PLAY>{steps}</Callout> }
}
