//! A long change, while it is applied and once it is done.

use grantline_model::builtin;
use grantline_text::Message;
use leptos::prelude::*;
use serde::{Deserialize, Serialize};

use crate::framework::{Destination, href, t, use_page};
use crate::routes;
use crate::ui::{Callout, Heading, Icon, Tone};

/// How far the applying of a long change has come.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub enum Progress {
    Checking(usize, usize),
    Writing(usize, usize),
}

#[component]
pub fn Applying(progress: Progress) -> impl IntoView {
    let (Progress::Checking(done, total) | Progress::Writing(done, total)) = progress;
    let words: String = match progress {
        Progress::Checking(_, 0) => t!("preview-checking"),
        Progress::Checking(..) => t!("preview-checking-count", done, total),
        Progress::Writing(_, 0) => t!("preview-writing"),
        Progress::Writing(..) => t!("preview-writing-count", done, total),
    };
    let value: Option<String> = (total > 0).then(|| done.to_string());
    let url: String = href(use_page().address().clone());
    view! {
        <Heading title=t!("preview-applying") about=t!("preview-applying-about") />
        <div class="card narrow">
            <label for="progress">{words}</label>
            <progress id="progress" max=total.max(1).to_string() value=value></progress>
            <div><a class="button" href=url>{t!("preview-refresh")}</a></div>
        </div>
    }
}

#[component]
pub fn Finished(summary: Message) -> impl IntoView {
    let page = use_page();
    let next: String = href(page.console.resolve(Destination::Onward, page.address()));
    let review = page
        .offers(builtin::AUDIT)
        .then(|| view! { <a class="button" href=href(routes::Audit::default())>{t!("review-or-undo")}</a> });
    let text: String = t!("preview-applied-summary", summary);
    view! {
        <Heading title=t!("preview-applied") />
        <Callout tone=Tone::Good icon=Icon::CHECK>{text}</Callout>
        <div class="row"><a class="button primary" href=next>{t!("preview-continue")}</a>{review}</div>
    }
}
