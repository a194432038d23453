//! What a page is: a route, a loader and a view.

#[cfg(feature = "ssr")]
use axum::{Router, routing::MethodRouter};
use grantline_text::Message;
use leptos::prelude::AnyView;
use leptos::server_fn::ServerFn;
use serde::de::DeserializeOwned;
use serde_json::Value;

use super::address::Address;
use super::failure::Failure;
use super::loaded::Loaded;
#[cfg(feature = "ssr")]
use super::loaded::PageLoad;
use super::route::Route;

/// Implemented by the struct of a page's loader: a guarded server function whose one argument,
/// `address`, is the page's route. The loader, and so its rule, runs before anything is drawn.
pub trait ConsolePage:
    ServerFn<Output = Loaded<<Self as ConsolePage>::Data>, Error = Failure>
    + From<<Self as ConsolePage>::Route>
    + 'static
{
    type Route: Route;
    type Data: DeserializeOwned;

    const CHROME: Chrome = Chrome::SideBar;
    /// Whether it is served only with `--demo`. So is each function whose endpoint starts with `demo/`.
    const DEMO_ONLY: bool = false;

    fn title(route: &Self::Route) -> Message;

    fn view(route: Self::Route, data: Self::Data) -> AnyView;

    /// The id of what the page shows. It stands before the title in the browser's tab.
    fn subject(_route: &Self::Route) -> Option<String> {
        None
    }

    /// Its links in the side bar.
    fn menu() -> Vec<MenuItem> {
        Vec::new()
    }

    /// The link in the side bar that a page without one belongs under.
    fn section(_route: &Self::Route) -> Option<Address> {
        None
    }

    /// Takes what is posted to the page in the framework's place, as a page with an upload must.
    #[cfg(feature = "ssr")]
    fn post_handler() -> Option<MethodRouter> {
        None
    }

    /// Adds what the page needs to a router that already has every page and server function:
    /// downloads, other handlers, or an extension with state.
    #[cfg(feature = "ssr")]
    fn mount(router: Router) -> Router {
        router
    }
}

/// What stands around a page.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Chrome {
    /// The side bar, for someone who is signed in.
    SideBar,
    /// The side bar, for anyone.
    PublicSideBar,
    /// A bare panel, as for signing in.
    Panel,
}

/// A link of the side bar. Within a group, links have the order of the list of pages.
pub struct MenuItem {
    pub group: MenuGroup,
    pub label: Message,
    pub address: Address,
    /// The outline of its icon, as an SVG path.
    pub icon: &'static str,
    pub audience: Audience,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum MenuGroup {
    Start,
    Entries,
    Tools,
    Personal,
}

/// Who is shown a link.
#[derive(Clone, Copy)]
pub enum Audience {
    Anyone,
    SignedIn,
    HoldersOf(&'static str),
}

/// A [`ConsolePage`] with its types erased.
pub struct PageEntry {
    pub(super) paths: &'static [&'static str],
    /// The loader's path, for the browser.
    pub(super) endpoint: &'static str,
    pub(super) chrome: Chrome,
    pub(super) demo_only: bool,
    pub(super) title: fn(&Address) -> Message,
    pub(super) subject: fn(&Address) -> Option<String>,
    pub(super) section: fn(&Address) -> Option<Address>,
    pub(super) menu: fn() -> Vec<MenuItem>,
    pub(super) view: fn(&Address, &Value) -> serde_json::Result<AnyView>,
    #[cfg(feature = "ssr")]
    pub(super) load: fn(&Address) -> futures::future::BoxFuture<'static, Result<PageLoad, Failure>>,
    #[cfg(feature = "ssr")]
    pub(super) post_handler: fn() -> Option<MethodRouter>,
    #[cfg(feature = "ssr")]
    pub(super) mount: fn(Router) -> Router,
}

/// A page's line in the list of pages.
pub const fn page<P: ConsolePage>() -> PageEntry {
    PageEntry {
        paths: P::Route::PATHS,
        endpoint: P::PATH,
        chrome: P::CHROME,
        demo_only: P::DEMO_ONLY,
        title: |address| P::title(&Route::read(address)),
        subject: |address| P::subject(&Route::read(address)),
        section: |address| P::section(&Route::read(address)),
        menu: P::menu,
        view: |address, data| Ok(P::view(Route::read(address), serde::Deserialize::deserialize(data)?)),
        #[cfg(feature = "ssr")]
        load: |address| {
            let loader = P::from(<P::Route as Route>::read(address));
            Box::pin(async move { Ok(loader.run_body().await?.load) })
        },
        #[cfg(feature = "ssr")]
        post_handler: P::post_handler,
        #[cfg(feature = "ssr")]
        mount: P::mount,
    }
}
