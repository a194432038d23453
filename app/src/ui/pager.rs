//! Lists that are shown a page at a time.

use grantline_model::Paging;
use leptos::prelude::*;
#[cfg(feature = "ssr")]
use {crate::framework::Route, grantline_model::Page};

use crate::framework::route::ParamValue;
use crate::framework::{Address, PageNumber, Param, href, t, use_page};

/// One paged list of a page. Its loader and its view share this value.
#[derive(Clone, Copy)]
pub struct Pager {
    /// The parameter that holds the page number.
    pub param: Param,
    pub size: usize,
    /// The card that the list is in. Empty if it is the whole page.
    pub anchor: &'static str,
    /// Whether counting stopped at the total, so that the list may be longer.
    pub is_capped: bool,
}

impl Pager {
    pub const fn new(param: Param, size: usize, anchor: &'static str) -> Self {
        Self { param, size, anchor, is_capped: false }
    }

    /// The part of the list that this route asks for.
    #[cfg(feature = "ssr")]
    pub fn window(self, route: &impl Route) -> Paging {
        self.window_at(&route.address())
    }

    #[cfg(feature = "ssr")]
    pub fn cut<T>(self, route: &impl Route, items: Vec<T>) -> Page<T> {
        Page::of(items.into_iter(), self.window(route))
    }

    pub(super) fn window_at(self, address: &Address) -> Paging {
        Paging::page(PageNumber::read(address.get(self.param)).0, self.size)
    }
}

/// Where in the list the page is, with links to its neighbours. A list of one page has none.
#[component]
pub fn PageLinks(pager: Pager, label: String, total: usize) -> impl IntoView {
    let address: Address = use_page().address().clone();
    let window: Paging = pager.window_at(&address);
    if window.offset == 0 && total <= pager.size {
        return None;
    }
    let (page, last): (usize, usize) = (window.offset / pager.size + 1, total.div_ceil(pager.size).max(1));
    let url = |to: usize| {
        let url: String = href(address.clone().with(pager.param, &PageNumber(to).write()));
        if pager.anchor.is_empty() { url } else { format!("{url}#{}", pager.anchor) }
    };
    let place: String = if window.offset >= total {
        t!("pager-past-end", list = &label, total)
    } else if pager.is_capped {
        let (first, last, counted) = (window.offset + 1, window.end(), total - 1);
        t!("pager-place-capped", list = &label, first, last, counted)
    } else {
        t!("pager-place", list = &label, first = window.offset + 1, last = window.end().min(total), total)
    };
    let previous: Option<String> = (page > 1).then(|| url((page - 1).min(last)));
    let next: Option<String> = (page < last).then(|| url(page + 1));
    Some(view! {
        <nav class="pager" aria-label=t!("pager-label", list = label)>
            <span>{place}</span>
            <a class="button" href=previous>{t!("pager-previous")}</a>
            <a class="button" href=next>{t!("pager-next")}</a>
        </nav>
    })
}
