//! The form for a new user, client, role or right.

use grantline_model::Kind;
use leptos::prelude::*;

use super::actions::CreateEntry;
use crate::framework::{Address, Form, href, say, t};
use crate::routes;
use crate::ui::{Among, Field, FieldKind, Heading, Picker, Post, words};

/// `id` is what the first field starts with.
#[component]
pub fn CreateForm(kind: Kind, id: String) -> impl IntoView {
    let form = Form::of::<CreateEntry>("create");
    let (label, hint): (String, String) = match kind {
        Kind::User => (t!("label-id"), t!("entries-user-id-hint")),
        Kind::Client => (t!("label-id"), t!("entries-client-id-hint")),
        Kind::Role => (t!("label-id"), t!("entries-role-id-hint")),
        Kind::Right => (t!("entries-code"), t!("entries-code-hint")),
    };
    let identity = kind.is_identity().then(|| {
        view! {
            <Field form name="email" label=t!("label-email") hint=t!("entries-email-hint") />
            <Picker form name="roles" label=t!("column-role") among=Among::Roles
                hint=t!("entries-role-hint") />
        }
    });
    let password = (kind == Kind::User).then(|| {
        view! {
            <Field form name="password" label=t!("entries-first-password") kind=FieldKind::Password
                autocomplete="new-password" hint=t!("entries-first-password-hint") />
        }
    });
    let parent: (String, Address) = (say(&words::kind_title(kind)), routes::EntryList::new(kind).into());
    view! {
        <Heading title=t!("entries-new", kind = kind.as_str()) parent />
        <div class="card narrow">
            <Post form fields=vec![("kind", kind.as_str().to_owned())]>
                <Field form name="id" label hint value=id required=true autofocus=true />
                <Field form name="name" label=t!("label-name") hint=t!("entries-name-hint") />
                {identity}
                {password}
                <div class="row">
                    <button class="button primary">{t!("entries-create", kind = kind.as_str())}</button>
                    <a class="button" href=href(routes::EntryList::new(kind))>{t!("cancel")}</a>
                </div>
            </Post>
        </div>
    }
}
