use leptos::task::spawn_local;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{Request, Response, SubmitEvent};

use super::{Shown, TICKET};
use crate::demo::frame::{code, status_badge};
use crate::prelude::*;

/// The status and text of an answer, or why there is none.
type Answer = Result<(u16, String), &'static str>;

pub(in crate::demo) fn view(cases: &[Shown]) -> AnyView {
    view! { <div class="demo-cases">{cases.iter().map(case).collect_view()}</div> }.into_any()
}

fn case(case: &Shown) -> AnyView {
    let url: String = format!("/demo/api/{}", case.name);
    let answer: ArcRwSignal<Option<Answer>> = ArcRwSignal::new(None);
    let with_ticket: Option<AnyView> = case.takes_ticket.then(|| call_button(&url, true, answer.clone()));
    let without_ticket: AnyView = call_button(&url, false, answer.clone());
    view! {
        <section class="card demo-case" id=format!("case-{}", case.name) aria-label=case.name.clone()>
            <div class="card-head">
                <div><h2><code>{format!("GET {url}")}</code></h2>{hint(&case.about)}</div>
                <div class="row">{without_ticket}{with_ticket}</div>
            </div>
            {code(&case.source)}
            <div class="demo-answer" role="status">{move || answer.get().map(show)}</div>
        </section>
    }
    .into_any()
}

/// Without the bundle the form opens the handler's address, to which it cannot add a header.
fn call_button(url: &str, with_ticket: bool, answer: ArcRwSignal<Option<Answer>>) -> AnyView {
    let target: String = url.to_owned();
    let on_submit = move |event: SubmitEvent| {
        event.prevent_default();
        let (target, answer) = (target.clone(), answer.clone());
        answer.set(None);
        spawn_local(async move {
            answer.set(Some(call(&target, with_ticket).await.map_err(|_| "The server did not answer.")));
        });
    };
    view! {
        <form method="get" action=url.to_owned() class=with_ticket.then_some("demo-scripted") on:submit=on_submit>
            <button class="button">{Icon::PLAY.view()}{if with_ticket { "Call with a ticket" } else { "Call" }}</button>
        </form>
    }
    .into_any()
}

async fn call(url: &str, with_ticket: bool) -> Result<(u16, String), JsValue> {
    let request: Request = Request::new_with_str(url)?;
    if with_ticket {
        request.headers().set(TICKET.0, TICKET.1)?;
    }
    let response: Response = JsFuture::from(window().fetch_with_request(&request)).await?.dyn_into()?;
    let text: JsValue = JsFuture::from(response.text()?).await?;
    Ok((response.status(), text.as_string().unwrap_or_default()))
}

fn show(answer: Answer) -> AnyView {
    let (status, text) = match answer {
        Ok(answer) => answer,
        Err(cause) => return callout(Tone::Bad, Icon::ALERT, cause),
    };
    let (body, reason) = text.trim_end().split_once('\n').unwrap_or(("", &text));
    view! {
        <p class="row">{status_badge(status)}<code class="muted">{body.to_owned()}</code></p>
        <p>{reason.to_owned()}</p>
    }
    .into_any()
}
