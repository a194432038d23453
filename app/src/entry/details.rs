//! Renaming, disabling and deleting an entry.

#[cfg(feature = "ssr")]
use grantline_model::Change;
use grantline_model::Entry;

use super::Data;
use crate::prelude::*;

#[server(endpoint = "describe_entry")]
#[authorize(rights = "console:users,console:clients,console:roles")]
pub async fn describe_entry(
    basis: Basis,
    entry: EntryRef,
    name: String,
    #[server(default)] email: String,
) -> Result<Outcome, Failure> {
    let desk = basis.desk().await?;
    // A text input drops the line breaks of an imported name. That is no edit.
    let stored: Option<String> = desk.snapshot()?.detail(&entry).map(|detail| detail.entry.name);
    let name: String = stored.filter(|stored| as_sent_back(stored) == name).unwrap_or(name);
    let change: Change = Change::Describe { entry, name, email: server::input::optional(&email) };
    Ok(Outcome::applied(&desk.apply(basis.changes(vec![change])).await?, "Saved."))
}

#[server(endpoint = "set_disabled")]
#[authorize(rights = "console:users,console:clients")]
pub async fn set_disabled(basis: Basis, entry: EntryRef, disabled: bool) -> Result<Outcome, Failure> {
    let notice: String = format!("{} {entry}.", if disabled { "Disabled" } else { "Enabled" });
    let changes = basis.changes(vec![Change::SetDisabled { entry, disabled }]);
    Ok(Outcome::applied(&basis.desk().await?.apply(changes).await?, notice))
}

#[server(endpoint = "delete_entry")]
#[authorize(rights = "console:users,console:clients,console:roles")]
pub async fn delete_entry(basis: Basis, entry: EntryRef) -> Result<Outcome, Failure> {
    let (back, next): (String, String) = (entry_href(&entry), list_href(entry.kind));
    crate::preview::propose(&basis.desk().await?, basis.changes(vec![Change::Delete(entry)]), &back, &next)
        .await
}

pub fn actions(data: &Data) -> AnyView {
    let entry: &Entry = &data.detail.entry;
    let fields: [(&str, &str); 3] = [
        ("entry[kind]", entry.kind.as_str()),
        ("entry[id]", &entry.id),
        ("disabled", if entry.disabled { "false" } else { "true" }),
    ];
    let switch = || {
        if entry.disabled {
            return button::<SetDisabled>("Enable", &fields);
        }
        let effect: String = format!("{} is signed out and has no rights until enabled again.", entry.id);
        confirm(Form::of::<SetDisabled>(""), "disable", "Disable", &effect, &fields)
    };
    let delete = || bare_form(Form::of::<DeleteEntry>(""), &fields[..2], submit("button danger", "Delete"));
    view! {
        {(data.is_editable() && entry.kind.is_identity()).then(switch)}
        {(data.is_editable() && !data.detail.builtin).then(delete)}
    }
    .into_any()
}

pub fn card(data: &Data) -> AnyView {
    let Entry { kind, name, email, .. } = data.detail.entry.clone();
    let email: Option<String> = kind.is_identity().then(|| email.unwrap_or_default());
    let builtin_name: Option<&str> = data.detail.builtin_name();
    let body: AnyView = if data.is_editable() && builtin_name.is_none() {
        let form: Form = Form::of::<DescribeEntry>("details");
        let entry: AnyView = hidden_entry(&data.entry());
        view! {
            <Post form>
                {entry}
                {shown("name", &name)}
                {email.as_deref().map(|email| shown("email", email))}
                <Field form name="name" label="Name" value=name />
                {email.map(|email| view! { <Field form name="email" label="Email" value=email /> })}
                <div><button class="button" id="details-save">"Save"</button></div>
            </Post>
        }
        .into_any()
    } else {
        let value = |value: &str| text(if value.is_empty() { "none" } else { value });
        facts(
            [("Name", value(&name))].into_iter().chain(email.map(|email| ("Email", value(&email)))).collect(),
        )
    };
    // An earlier release let built-in entries be renamed.
    let restore =
        builtin_name.filter(|first| data.is_editable() && *first != data.detail.entry.name).map(|first| {
            let fields: [(&str, &str); 3] =
                [("entry[kind]", kind.as_str()), ("entry[id]", &data.detail.entry.id), ("name", first)];
            button::<DescribeEntry>("Restore the built-in name", &fields)
        });
    view! { <Card id="details" title="Details">{body}{restore}</Card> }.into_any()
}
