//! Creating, disabling and switching into tenants.

mod view;

pub use view::view;

use crate::prelude::*;

const TENANTS: Pager = Pager::new("page", 50, "tenants");

#[server(endpoint = "page/tenants")]
#[authorize(tenant = "default", rights = "console:tenants")]
pub async fn tenants_page(address: String) -> Result<Screen, Failure> {
    let (address, (_, desk)) = (Address::parse(&address), server::home_desk().await?);
    let wanted = grantline_store::admin::fold_input(address.get("q").trim());
    let mut tenants: Vec<grantline_model::TenantInfo> = desk.tenants()?;
    tenants.retain(|tenant| grantline::fold(&tenant.name).contains(&*wanted));
    Screen::of(Content::Tenants(TENANTS.cut(&address, tenants))).await
}

#[server(endpoint = "add_tenant")]
#[authorize(tenant = "default", rights = "console:tenants")]
pub async fn add_tenant(name: String) -> Result<Outcome, Failure> {
    let (_, desk) = server::home_desk().await?;
    desk.add_tenant(name.trim()).await.map_err(|error| Failure::from(error).beside("name"))?;
    Ok(Outcome::notice(format!("Created tenant {}. Switch into it to add its first admin.", name.trim())))
}

#[server(endpoint = "set_tenant_disabled")]
#[authorize(tenant = "default", rights = "console:tenants")]
pub async fn set_tenant_disabled(name: String, disabled: bool) -> Result<Outcome, Failure> {
    let (_, desk) = server::home_desk().await?;
    desk.set_tenant_disabled(&name, disabled).await?;
    Ok(Outcome::notice(format!("{} tenant {name}.", if disabled { "Disabled" } else { "Enabled" })))
}

#[server(endpoint = "switch_tenant")]
#[authorize(tenant = "default", rights = "console:tenants")]
pub async fn switch_tenant(name: String) -> Result<Outcome, Failure> {
    let desk = server::desk_for(&name).await?;
    server::session::choose_tenant(desk.tenant()).await?;
    let overview = crate::outcome::Destination::Page("/admin".to_owned());
    Ok(Outcome::notice(format!("You are working in tenant {}.", desk.tenant())).then(overview))
}
