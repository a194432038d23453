//! What stands around every page, and where someone is sent whom a page refuses.

use leptos::prelude::*;

use crate::framework::{Address, Failure, Form, PageMeta, Shell};
use crate::pages::failure::{self, FailureNotice};
use crate::pages::sign_in::SignOut;
use crate::pages::tenants::SwitchTenant;
use crate::routes;
use crate::ui::{Layout, Toast};

pub const SHELL: Shell = Shell {
    layout: |content| {
        let (sign_out, switch_tenant) = (Form::button::<SignOut>(), Form::button::<SwitchTenant>());
        view! { <Layout content sign_out switch_tenant /> }.into_any()
    },
    toast: || view! { <Toast /> }.into_any(),
    failure: |failure| view! { <FailureNotice failure /> }.into_any(),
    failure_title: failure::title,
    detour,
};

fn detour(failure: &Failure, meta: &PageMeta, from: &Address) -> Option<Address> {
    let has_duty: bool = meta.viewer.as_ref().is_some_and(|viewer| viewer.duty.is_some());
    match failure.status {
        401 => Some(routes::SignIn { next: Some(from.clone()), ..Default::default() }.into()),
        403 if has_duty && from.path() != routes::Account::PATH => Some(routes::Account::default().into()),
        _ => None,
    }
}
