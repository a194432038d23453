//! Tables and their pages.

use grantline_model::Paging;

use crate::prelude::*;

/// One paged list of a page. Its loader and its view share this value.
#[derive(Clone, Copy)]
pub struct Pager {
    /// The parameter that holds the page number.
    pub parameter: &'static str,
    pub size: usize,
    /// The card that the list is in. Empty if it is the whole page.
    pub anchor: &'static str,
    /// Whether counting stopped at the total, so that the list may be longer.
    pub is_capped: bool,
}

impl Pager {
    pub const fn new(parameter: &'static str, size: usize, anchor: &'static str) -> Self {
        Self { parameter, size, anchor, is_capped: false }
    }

    pub fn window(self, address: &Address) -> Paging {
        address.paging(self.parameter, self.size)
    }

    #[cfg(feature = "ssr")]
    pub fn cut<T>(self, address: &Address, items: Vec<T>) -> Page<T> {
        Page::of(items.into_iter(), self.window(address))
    }

    /// Where in the list the page is, with links to its neighbours. A list of one page has none.
    pub fn view(self, label: &str, total: usize) -> AnyView {
        let address: &Address = &scene().address.clone();
        let window: Paging = self.window(address);
        if window.offset == 0 && total <= self.size {
            return ().into_any();
        }
        let (page, last): (usize, usize) = (window.offset / self.size + 1, total.div_ceil(self.size).max(1));
        let link = |text: &'static str, to: usize, enabled: bool| {
            let to: Address =
                address.with(self.parameter, &if to > 1 { to.to_string() } else { String::new() });
            let href: String =
                if self.anchor.is_empty() { to.to_string() } else { format!("{to}#{}", self.anchor) };
            view! { <a class="button" href=enabled.then_some(href)>{text}</a> }
        };
        let place: String = if window.offset >= total {
            format!("Past the end of {}", number(total))
        } else if self.is_capped {
            format!(
                "{}–{} of more than {}",
                number(window.offset + 1),
                number(window.end()),
                number(total - 1)
            )
        } else {
            format!("{}–{} of {}", number(window.offset + 1), number(window.end().min(total)), number(total))
        };
        view! {
            <nav class="pager" aria-label=format!("Pages of {label}")>
                <span>{format!("{label}: {place}")}</span>
                {link("Previous", (page - 1).min(last), page > 1)}
                {link("Next", page + 1, page < last)}
            </nav>
        }
        .into_any()
    }

    /// A table of one page of items, or the advice for when there are none.
    pub fn table<T>(
        self,
        label: &str,
        columns: &[&'static str],
        page: &Page<T>,
        advice: &str,
        cells: impl Fn(&T) -> Vec<AnyView>,
    ) -> AnyView {
        self.rows(label, columns, page.items.iter().map(cells).collect(), page.total, advice)
    }

    fn rows(
        self,
        label: &str,
        columns: &[&'static str],
        rows: Vec<Vec<AnyView>>,
        total: usize,
        advice: &str,
    ) -> AnyView {
        if total == 0 {
            return empty(advice);
        }
        view! { {table(label, columns, rows)}{self.view(label, total)} }.into_any()
    }
}

/// A column's heading. An empty one is that of a column of buttons.
pub fn column(name: &'static str) -> AnyView {
    if name.is_empty() {
        view! { <th scope="col" class="actions"><span class="unseen">"Actions"</span></th> }.into_any()
    } else {
        view! { <th scope="col">{name}</th> }.into_any()
    }
}

pub fn table(label: &str, columns: &[&'static str], rows: Vec<Vec<AnyView>>) -> AnyView {
    headed_table(label, columns.iter().map(|name| (*name, column(name))).collect(), rows)
}

/// Each column has a name and a heading. On a narrow screen, the name labels each of its cells.
pub fn headed_table(label: &str, columns: Vec<(&'static str, AnyView)>, rows: Vec<Vec<AnyView>>) -> AnyView {
    let (names, headings): (Vec<&str>, Vec<AnyView>) = columns.into_iter().unzip();
    let cell = |(cell, name): (AnyView, &&'static str)| view! { <td data-label=*name>{cell}</td> };
    let row =
        |cells: Vec<AnyView>| view! { <tr>{cells.into_iter().zip(&names).map(cell).collect_view()}</tr> };
    view! {
        <div class="scroll" tabindex="0" role="group" aria-label=format!("{label} table")>
            <table class="table rows">
                <thead><tr>{headings}</tr></thead>
                <tbody>{rows.into_iter().map(row).collect_view()}</tbody>
            </table>
        </div>
    }
    .into_any()
}

/// A cell of someone's own words.
pub fn text(text: &str) -> AnyView {
    (!text.is_empty()).then(|| view! { <span class="text">{text.to_owned()}</span> }).into_any()
}
