//! What a page knows of its reader's access, and how it asks again.

use std::collections::BTreeMap;
use std::time::Duration;

use grantline_macros::allow_anonymous;
use leptos::prelude::*;
use leptos::server_fn::codec::GetUrl;
use leptos::task::spawn_local;

use crate::ViewRule;

/// Whether the caller passes each view rule that could be decided.
pub(crate) type Answers = BTreeMap<u64, bool>;

// A `GET`, so that the server reads no body.
#[server(endpoint = "grantline_access", input = GetUrl)]
#[allow_anonymous]
pub(crate) async fn grantline_access() -> Result<Answers, ServerFnError> {
    use axum::http::header::{CACHE_CONTROL, HeaderValue};

    if let Some(response) = use_context::<leptos_axum::ResponseOptions>() {
        response.insert_header(CACHE_CONTROL, HeaderValue::from_static("no-store"));
    }
    let request: axum::http::request::Parts =
        use_context().ok_or_else(|| ServerFnError::new("this was called outside a request"))?;
    Ok(crate::server::decide(&request).await)
}

/// The reader's access, as the page knows it. [`provide_access`] puts it in the context.
#[derive(Clone, Copy, Debug)]
pub struct Access {
    /// The number of the latest question. Question 0 is answered in the page itself.
    asked: RwSignal<u64>,
    /// The latest answers, with the number of their question.
    answered: RwSignal<(u64, Answers)>,
    /// How many requests are on their way.
    waiting: StoredValue<usize>,
}

/// Lets [`Authorized`](crate::Authorized) work below this component. Call it once, in the root component.
pub fn provide_access() -> Access {
    #[cfg(feature = "ssr")]
    let decided = crate::server::decided;
    #[cfg(not(feature = "ssr"))]
    let decided = || None;
    let in_page: Option<Answers> = SharedValue::new(decided).into_inner();
    let access = Access {
        asked: RwSignal::new(u64::from(in_page.is_none())),
        answered: RwSignal::new((0, in_page.unwrap_or_default())),
        waiting: StoredValue::new(0),
    };
    // Effects run only in the browser, and once for all the questions of one moment.
    Effect::new(move || match access.asked.get() {
        0 => {}
        question => spawn_local(access.fetch(question)),
    });
    provide_context(access);
    access
}

impl Access {
    /// Asks the server again at this interval, so that an open page follows changes of access. Each time
    /// is one request, which keeps the session alive as any other does.
    pub fn follow(self, every: Duration) {
        Effect::new(move || {
            let tick = move || {
                if self.waiting.try_get_value() == Some(0) {
                    self.refresh();
                }
            };
            if let Ok(timer) = set_interval_with_handle(tick, every) {
                on_cleanup(move || timer.clear());
            }
        });
    }

    /// Asks the server again now, as after an action that signs someone in or out.
    pub fn refresh(self) {
        self.ask();
    }

    /// Gives the number of the new question.
    pub(crate) fn ask(self) -> u64 {
        let next = |asked: &mut u64| {
            *asked += 1;
            *asked
        };
        self.asked.try_update(next).unwrap_or(u64::MAX)
    }

    /// `None` until this question or a later one is answered, and if the rule could not be decided.
    pub(crate) fn passes(self, rule: ViewRule, question: u64) -> Option<bool> {
        self.answered.with(|(latest, answers)| answers.get(&rule.0).copied().filter(|_| *latest >= question))
    }

    /// If the server cannot be reached the page stays as it is, so that nobody loses what they have typed.
    async fn fetch(self, question: u64) {
        self.waiting.try_update_value(|waiting| *waiting += 1);
        let reply: Result<Answers, ServerFnError> = grantline_access().await;
        self.waiting.try_update_value(|waiting| *waiting -= 1);
        if let Ok(answers) = reply
            && self.answered.try_with_untracked(|(latest, _)| *latest < question) == Some(true)
        {
            self.answered.set((question, answers));
        }
    }
}
