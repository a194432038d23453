//! Every identity against every case, decided afresh on each visit.

use super::frame::{Member, status_look};
use super::playground;
use crate::prelude::*;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Row {
    case: String,
    /// `None` is `allow_anonymous`.
    rule: Option<String>,
    with_ticket: bool,
    /// One for each member of the cast.
    statuses: Vec<u16>,
}

#[server(endpoint = "demo/page/matrix")]
#[allow_anonymous]
pub async fn matrix_page(address: String) -> Result<Screen, Failure> {
    use grantline::{AnyIdentity, Authorizer, Endpoint, Rule};

    use super::cases::{CASES, sample_request};
    use super::cast;

    let _ = address;
    let store: grantline_store::Store = server::services()?.store;
    let (authorizer, registry): (Authorizer, Vec<Endpoint>) =
        (cast::authorizer(&store), grantline::endpoints());
    let everyone: Vec<Option<AnyIdentity>> =
        cast::ids().map(|id| cast::identity(&store, id)).collect::<Result<_, _>>()?;
    let mut rows: Vec<Row> = Vec::new();
    for case in CASES.iter() {
        let rule: Option<Rule> = case.rule(&registry)?;
        let tickets: &[bool] =
            if rule.as_ref().and_then(Rule::check).is_some() { &[false, true] } else { &[false] };
        for &with_ticket in tickets {
            let request: axum::http::request::Parts = sample_request(with_ticket);
            let mut statuses: Vec<u16> = Vec::new();
            for who in &everyone {
                statuses.push(match &rule {
                    Some(rule) => super::frame::status_of(
                        &authorizer.decide_request(rule, who.as_ref(), &request).await?,
                    ),
                    None => 200,
                });
            }
            rows.push(Row {
                case: case.name.to_owned(),
                rule: rule.as_ref().map(Rule::to_string),
                with_ticket,
                statuses,
            });
        }
    }
    super::Tab::Matrix(rows).show().await
}

pub(super) fn view(members: &[Member], rows: &[Row]) -> AnyView {
    let heading =
        |member: &Member| view! { <th scope="col" class:current=member.is_current>{member.id.clone()}</th> };
    let headings: AnyView = members.iter().map(heading).collect_view().into_any();
    let rows: Vec<AnyView> = rows.iter().map(|one| row(members, one)).collect();
    view! {
        <Card id="matrix" title="Every identity against every case">
            {hint("200 is admitted, 401 is not signed in and 403 is forbidden. Follow a status to see why.")}
            <div class="scroll" tabindex="0" role="group" aria-label="Matrix table">
                <table class="table demo-matrix">
                    <thead><tr>{column("Case")}{headings}</tr></thead>
                    <tbody>{rows}</tbody>
                </table>
            </div>
        </Card>
    }
    .into_any()
}

fn row(members: &[Member], row: &Row) -> AnyView {
    let label: String =
        if row.with_ticket { format!("{}, with a ticket", row.case) } else { row.case.clone() };
    let rule: &str = match row.rule.as_deref() {
        None => "allow_anonymous",
        Some("") => "authorize",
        Some(keys) => keys,
    };
    let cell = |(member, status): (&Member, &u16)| {
        let (tone, icon, _) = status_look(*status);
        let href: Option<String> =
            row.rule.as_ref().map(|rule| playground::href(rule, &member.id, row.with_ticket));
        view! { <td class:current=member.is_current><a href=href>{badge(tone, icon, &status.to_string())}</a></td> }
    };
    view! {
        <tr>
            <th scope="row"><a href=format!("/demo#case-{}", row.case)>{label}</a><code class="aside">{rule.to_owned()}</code></th>
            {members.iter().zip(&row.statuses).map(cell).collect_view()}
        </tr>
    }
    .into_any()
}
