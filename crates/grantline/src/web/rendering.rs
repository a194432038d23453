//! Finds the request while Leptos renders, which it does in spawned tasks and as the body streams.

use std::future::poll_fn;
use std::pin::pin;
use std::sync::Arc;
use std::task::Poll;

use http::request::Parts;
use leptos::prelude::{Owner, provide_context, use_context, with_context};
use leptos::reactive::computed::ScopedFuture;

use super::context::Context;

pub(super) fn context() -> Option<Arc<Context>> {
    with_context::<Parts, _>(|request| request.extensions.get::<Arc<Context>>().cloned()).flatten()
}

/// A copy of the request that has this context.
pub(super) fn request(context: &Arc<Context>) -> Option<Parts> {
    let is_ours = |request: &Parts| request.extensions.get().is_some_and(|found| Arc::ptr_eq(found, context));
    use_context::<Parts>().filter(is_ours)
}

/// Gives a future the request, as Leptos does for a server function.
pub(super) fn for_request<F: Future>(request: Parts, future: F) -> ScopedFuture<F> {
    Owner::new().with(|| {
        provide_context(request);
        ScopedFuture::new(future)
    })
}

/// Runs a request without leaving its reactive owner behind.
///
/// Leptos makes a page's root owner current for the whole thread and leaves it there. An unrelated task
/// that ran next on that thread would find the page's request through [`context`], and pass as its caller.
pub(super) async fn contained<F: Future>(future: F) -> F::Output {
    let mut future = pin!(future);
    let mut own = None;
    poll_fn(|waker| {
        let outer: Option<Owner> = Owner::current();
        if let Some(owner) = own.take().as_ref().and_then(leptos::reactive::owner::WeakOwner::upgrade) {
            owner.set();
        }
        let progress: Poll<F::Output> = future.as_mut().poll(waker);
        if let Some(left) = Owner::current().filter(|left| Some(left) != outer.as_ref()) {
            own = Some(left.downgrade());
            match outer {
                Some(outer) => outer.set(),
                None => left.unset(),
            }
        }
        progress
    })
    .await
}
