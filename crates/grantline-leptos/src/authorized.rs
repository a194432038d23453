//! The component.

use leptos::prelude::*;

use crate::{Access, ViewRule};

/// Shows its children only to those who pass a rule. **It hides, and does not guard.**
///
/// The server draws the right content, and hydration keeps it. One that appears later, as after a
/// navigation in the browser, asks the server and is empty until it answers. While the rule cannot be
/// decided, it shows neither its children nor the fallback.
#[component]
pub fn Authorized(
    /// Who sees the children.
    rule: ViewRule,
    /// What the others see. By default, nothing.
    #[prop(optional, into)]
    fallback: ViewFn,
    /// They are not built for those who do not pass.
    children: ChildrenFn,
) -> impl IntoView {
    let Some(access) = use_context::<Access>() else {
        leptos::logging::error!("<Authorized> shows nothing: call provide_access() in the root component");
        return ().into_any();
    };
    let is_in_first_page: bool =
        cfg!(feature = "ssr") || Owner::current_shared_context().is_some_and(|page| page.during_hydration());
    let question: u64 = if is_in_first_page { 0 } else { access.ask() };
    let passes: ArcMemo<Option<bool>> = ArcMemo::new(move |_| access.passes(rule, question));
    let content = move || match passes.get() {
        Some(true) => children(),
        Some(false) => fallback.run(),
        None => ().into_any(),
    };
    content.into_any()
}
