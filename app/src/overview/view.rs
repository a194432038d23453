use grantline_model::{Overview, PlacedLink};

use super::{Data, ENDING, IDLE, RequireSecondFactor, UNHELD_RIGHTS, UNHELD_ROLES};
use crate::prelude::*;

pub fn view(data: &Data) -> AnyView {
    let overview: &Overview = &data.overview;
    let sizes: [(Kind, usize); 4] = [
        (Kind::User, overview.users),
        (Kind::Client, overview.clients),
        (Kind::Role, overview.roles),
        (Kind::Right, overview.rights),
    ];
    let size = |(kind, size): (Kind, usize)| {
        figure(size, &format!("{}s", capital(noun(kind))), Some(list_href(kind)))
    };
    let first_steps = || {
        let steps = view! {
            "To begin, "<a href="/admin/rights/new">"create a right"</a>", grant it to "
            <a href="/admin/roles/new">"a role"</a>" and put "<a href="/admin/users/new">"a user"</a>
            " in that role. Or "<a href=crate::UPLOAD_PATH>"import a table"</a>"."
        };
        callout(Tone::Info, Icon::PLAY, steps)
    };
    view! {
        <Heading title="Overview" about="What this tenant holds, and what needs attention." />
        {(overview.users + overview.clients <= 1 && overview.roles <= 1).then(first_steps)}
        <div class="figures">{sizes.into_iter().map(size).collect_view()}</div>
        <div class="grid">
            {links(ENDING, "Ending within 14 days", &overview.ending, "Nothing is about to end.")}
            {links(IDLE, "Denials that deny nothing", &overview.idle_denials, "Every denial beats a grant.")}
            {ids(UNHELD_ROLES, "Roles nobody holds", Kind::Role, &overview.unheld_roles)}
            {ids(UNHELD_RIGHTS, "Rights nobody holds", Kind::Right, &overview.unheld_rights)}
            {missing(&data.missing_rights)}
            {policy(data.requires_second_factor)}
            {super::sessions::card()}
        </div>
    }
    .into_any()
}

fn links(pager: Pager, title: &'static str, page: &Page<PlacedLink>, advice: &str) -> AnyView {
    let cells = |PlacedLink { entry, link }: &PlacedLink| {
        let has = view! {
            <span class="badges">
                <span>{format!("{} ", link.list.item())}{id_link(link.list.target(), &link.target)}</span>
                {limits(link.scope, link.until)}
            </span>
        };
        vec![entry_link(entry, ""), has.into_any()]
    };
    let table: AnyView = pager.table(title, &["Entry", "Has"], page, advice, cells);
    view! { <Card id=pager.anchor title total=page.total>{table}</Card> }.into_any()
}

fn ids(pager: Pager, title: &'static str, kind: Kind, page: &Page<String>) -> AnyView {
    let body: AnyView = if page.total == 0 {
        empty(&format!("Someone holds every {kind}."))
    } else {
        chips(page.items.iter().map(|id| id_link(kind, id)).collect())
    };
    let pages: AnyView = pager.view(title, page.total);
    view! { <Card id=pager.anchor title total=page.total>{body}{pages}</Card> }.into_any()
}

fn missing(rights: &[String]) -> AnyView {
    let right = |code: &String| {
        let create: String = Address::parse("/admin/rights/new").with("code", code).to_string();
        view! { <a class="id" href=scene().offers(builtin::ROLES).then_some(create)>{code.clone()}</a> }
            .into_any()
    };
    let body: AnyView = if rights.is_empty() {
        empty("Every right that a rule names exists.")
    } else {
        view! {
            {hint("Nobody passes a rule by these until they are created.")}
            {chips(rights.iter().map(right).collect())}
        }
        .into_any()
    };
    let title: &str = "Rights named in code that do not exist";
    view! { <Card id="missing" title total=rights.len()>{body}</Card> }.into_any()
}

fn policy(is_required: bool) -> AnyView {
    let form: Form = Form::of::<RequireSecondFactor>("");
    let (state, label, effect): (AnyView, &str, &str) = if is_required {
        let effect: &str = "A password alone will open the console for those who have no second factor.";
        (badge(Tone::Good, Icon::CHECK, "Required"), "Make it optional", effect)
    } else {
        let effect: &str =
            "Every user with a console right, you included, must add one before using the console again.";
        (badge(Tone::Plain, Icon::MINUS, "Optional"), "Require a second factor", effect)
    };
    let control: AnyView = if scene().offers(builtin::ESCALATE) {
        confirm(form, "policy", label, effect, &[("required", &(!is_required).to_string())])
    } else {
        hint("Changing this takes the right console:escalate.")
    };
    view! {
        <Card id="policy" title="Second factor" tools=state>
            {hint("Whether users with a console right need a code from an authenticator app.")}
            <div>{control}</div>
        </Card>
    }
    .into_any()
}
