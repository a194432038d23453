//! The list of tenants, and the form for a new one.

use grantline_model::{Kind, Page, TenantInfo, builtin};
use leptos::prelude::*;

use super::actions::{AddTenant, SetTenantDisabled, SwitchTenant};
use super::load::TENANTS;
use crate::framework::{Form, say, t, use_page};
use crate::routes;
use crate::ui::{
    ActionButton, Badge, Card, Column, Confirm, Field, Heading, Icon, PagedTable, Post, Row, Search,
    StateBadges, Tone, UserText, row, words,
};

#[component]
pub fn Tenants(tenants: Page<TenantInfo>) -> impl IntoView {
    let form = Form::of::<AddTenant>("tenant");
    let search = view! {
        <Search label=t!("tenants-search") param=routes::Tenants::q resets=[TENANTS.param] anchor=TENANTS.anchor />
    };
    view! {
        <Heading title=t!("tenants-title") about=t!("tenants-about") />
        <div class="columns">
            <Card id=TENANTS.anchor title=t!("tenants-all") total=tenants.total tools=search.into_any()>
                <TenantTable tenants />
            </Card>
            <Card id="new" title=t!("tenants-new")>
                <Post form>
                    <Field form name="name" label=t!("label-name") required=true hint=t!("tenants-name-hint") />
                    <div><button class="button primary">{t!("tenants-create")}</button></div>
                </Post>
            </Card>
        </div>
    }
}

#[component]
fn TenantTable(tenants: Page<TenantInfo>) -> impl IntoView {
    let page = use_page();
    let cells = |(index, tenant): (usize, TenantInfo)| -> Row {
        let is_current: bool = page.viewer().is_some_and(|viewer| viewer.tenant == tenant.name);
        let current = || view! { <Badge tone=Tone::Info icon=Icon::CHECK label=t!("tenants-current") /> };
        row![
            view! {
                <span class="badges">
                    <UserText text=tenant.name.clone() />
                    {is_current.then(current)}
                    <StateBadges disabled=tenant.disabled />
                </span>
            },
            say(&words::number(tenant.users)),
            say(&words::number(tenant.clients)),
            if tenant.requires_second_factor { t!("state-required") } else { t!("state-optional") },
            view! { <TenantActions tenant index is_current /> },
        ]
    };
    let rows =
        Page { items: tenants.items.into_iter().enumerate().map(cells).collect(), total: tenants.total };
    let columns = [
        Column::new(t!("label-tenant")),
        Column::new(say(&words::kind_title(Kind::User))),
        Column::new(say(&words::kind_title(Kind::Client))),
        Column::new(t!("second-factor")),
        Column::actions(),
    ];
    view! { <PagedTable pager=TENANTS label=t!("tenants-title") columns rows empty=t!("tenants-no-match") /> }
}

#[component]
fn TenantActions(tenant: TenantInfo, index: usize, is_current: bool) -> impl IntoView {
    let TenantInfo { name, users, clients, disabled, .. } = tenant;
    let form = Form::button::<SetTenantDisabled>();
    let toggle = vec![("name", name.clone()), ("disabled", (!disabled).to_string())];
    let toggle: AnyView = if disabled {
        view! { <ActionButton form label=t!("enable") fields=toggle /> }.into_any()
    } else if name == builtin::DEFAULT_TENANT {
        ().into_any()
    } else {
        let (users, clients) =
            (words::kind_count(Kind::User, users), words::kind_count(Kind::Client, clients));
        let effect: String = t!("tenants-disable-effect", users, clients, name = &name);
        view! { <Confirm form id=format!("disable-{index}") label=t!("disable") effect fields=toggle /> }
            .into_any()
    };
    let switch = (!is_current && !disabled).then(|| {
        let form = Form::button::<SwitchTenant>();
        view! { <ActionButton form label=t!("tenants-switch") fields=vec![("name", name)] /> }
    });
    view! { <div class="row end">{switch}{toggle}</div> }
}
