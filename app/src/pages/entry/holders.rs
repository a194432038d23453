//! Who can do this?

use grantline_model::{Holder, Kind, Page, PlacedLink};
use leptos::prelude::*;

use super::data::{HOLDERS, USES};
use crate::framework::{say, t};
use crate::routes;
use crate::ui::{
    Card, Column, EntryLink, HoldingBadges, Limits, PagedTable, Row, Search, Source, row, words,
};

#[component]
pub fn HoldersCard(kind: Kind, holders: Page<Holder>, is_searched: bool) -> impl IntoView {
    let empty: String = if is_searched {
        t!("entry-holders-no-match")
    } else {
        t!("entry-holders-none", kind = kind.as_str())
    };
    let direct: String = if kind == Kind::Role { t!("entry-holder-assigned") } else { t!("state-granted") };
    let total: usize = holders.total;
    let tools = (is_searched || total > HOLDERS.size).then(|| {
        view! {
            <Search label=t!("entry-holders-search") param=routes::Entry::holder resets=[HOLDERS.param]
                anchor=HOLDERS.anchor />
        }
    });
    let rows: Page<Row> = holders.map(|Holder { who, name, path, .. }| {
        row![
            view! { <EntryLink entry=who name /> },
            view! { <HoldingBadges path=path.clone() direct=direct.clone() /> },
            view! { <Source path /> },
        ]
    });
    let columns = [t!("entry-holder"), t!("column-state"), t!("column-source")].map(Column::new);
    view! {
        <Card id=HOLDERS.anchor title=t!("entry-holders-title") total tools=tools.into_any()>
            <PagedTable pager=HOLDERS label=t!("entry-holders") columns rows empty />
        </Card>
    }
}

#[component]
pub fn UsesCard(uses: Page<PlacedLink>) -> impl IntoView {
    let total: usize = uses.total;
    let rows: Page<Row> = uses.map(|PlacedLink { entry, link }| {
        let item: String = say(&words::list_item(link.list));
        row![
            view! { <EntryLink entry /> },
            view! { <span class="badges">{item}<Limits scope=link.scope until=link.until /></span> },
        ]
    });
    let columns = [t!("column-entry"), t!("entry-uses-as")].map(Column::new);
    view! {
        <Card id=USES.anchor title=t!("entry-uses-title") total>
            <PagedTable pager=USES label=t!("entry-uses") columns rows empty=t!("entry-uses-none") />
        </Card>
    }
}
