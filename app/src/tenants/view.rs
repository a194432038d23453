use grantline_model::TenantInfo;

use super::{AddTenant, SetTenantDisabled, SwitchTenant, TENANTS};
use crate::prelude::*;

pub fn view(tenants: &Page<TenantInfo>) -> AnyView {
    let form: Form = Form::of::<AddTenant>("tenant");
    let columns: [&str; 5] = ["Tenant", "Users", "App clients", "Second factor", ""];
    let cells = |tenant: &TenantInfo| {
        cells(tenant, tenants.items.iter().position(|it| it == tenant).unwrap_or_default())
    };
    let table: AnyView = TENANTS.table("Tenants", &columns, tenants, "No tenant matches.", cells);
    view! {
        <Heading title="Tenants" about="Each has its own users, clients, roles, rights and audit trail." />
        <div class="columns">
            <Card id="tenants" title="All tenants" total=tenants.total
                tools=search("Find a tenant", &["q", "page"], "tenants")>
                {table}
            </Card>
            <Card id="new" title="New tenant">
                <Post form>
                    <Field form name="name" label="Name" required=true
                        hint="Its users give it when they sign in. It never changes." />
                    <div>{submit("button primary", "Create tenant")}</div>
                </Post>
            </Card>
        </div>
    }
    .into_any()
}

fn cells(tenant: &TenantInfo, index: usize) -> Vec<AnyView> {
    let name: &str = &tenant.name;
    let is_current: bool = scene().frame.viewer.as_ref().is_some_and(|viewer| viewer.tenant == name);
    let title = view! {
        <span class="badges">
            {text(name)}
            {is_current.then(|| badge(Tone::Info, Icon::CHECK, "Current"))}
            {crate::entry::state_badges(false, tenant.disabled)}
        </span>
    };
    let disable = || {
        let (users, clients) = (count(tenant.users, "user"), count(tenant.clients, "app client"));
        let effect: String =
            format!("The {users} and {clients} of {name} lose all access until it is enabled again.");
        let fields: [(&str, &str); 2] = [("name", name), ("disabled", "true")];
        confirm(Form::of::<SetTenantDisabled>(""), &format!("disable-{index}"), "Disable", &effect, &fields)
    };
    let enable = || button::<SetTenantDisabled>("Enable", &[("name", name), ("disabled", "false")]);
    let actions = view! {
        <div class="row end">
            {(!is_current && !tenant.disabled).then(|| button::<SwitchTenant>("Switch", &[("name", name)]))}
            {(!tenant.disabled && name != builtin::DEFAULT_TENANT).then(disable)}
            {tenant.disabled.then(enable)}
        </div>
    };
    let policy: &str = if tenant.requires_second_factor { "Required" } else { "Optional" };
    vec![
        title.into_any(),
        number(tenant.users).into_any(),
        number(tenant.clients).into_any(),
        policy.into_any(),
        actions.into_any(),
    ]
}
