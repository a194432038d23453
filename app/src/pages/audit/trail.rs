//! The list of records, and its filter.

use grantline_model::{AuditAction, AuditRecord, Page};
use leptos::prelude::*;

use super::load::RECORDS;
use crate::framework::{Form, say, t};
use crate::routes::Audit;
use crate::ui::{Among, Choice, Field, Filter, Heading, Picker, RecordsTable, TimeField, action_name};

#[component]
pub fn Trail(records: Page<AuditRecord>) -> impl IntoView {
    let form = Form::filter("audit");
    let mut options: Vec<(String, String)> = vec![(String::new(), t!("audit-any-kind"))];
    options.extend(AuditAction::ALL.map(|action| (action.as_str().to_owned(), say(&action_name(action)))));
    let sets = [Audit::actor, Audit::target, Audit::action, Audit::from, Audit::to, Audit::page];
    view! {
        <Heading title=t!("audit-title") about=t!("audit-about") />
        <div class="card">
            <Filter sets class="fields">
                <Picker form name=Audit::actor label=t!("audit-actor") among=Among::Identities />
                <Field form name=Audit::target label=t!("audit-target") placeholder=t!("audit-target-hint") />
                <Choice form name=Audit::action label=t!("column-kind") options />
                <TimeField form name=Audit::from label=t!("audit-since") />
                <TimeField form name=Audit::to label=t!("audit-before") />
                <button class="button" id="audit-filter">{t!("audit-filter")}</button>
            </Filter>
            <RecordsTable pager=RECORDS label=t!("audit-records") records empty=t!("audit-no-match") />
        </div>
    }
}
