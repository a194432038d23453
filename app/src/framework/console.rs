//! All that the framework is told about the site that it runs.

use grantline_text::Message;
use leptos::prelude::AnyView;

use super::address::{Address, Param};
use super::failure::Failure;
use super::loaded::PageMeta;
use super::page::PageEntry;
use super::reply::Destination;

/// The parameter that says where [`Destination::Onward`] leads.
const NEXT: Param = Param::named("next");

pub struct Console {
    pub pages: &'static [PageEntry],
    pub shell: Shell,
}

/// What is drawn around a page, or in its place.
pub struct Shell {
    /// Wraps a page that has been drawn.
    pub layout: fn(AnyView) -> AnyView,
    /// Fills the live region, which stays while pages change.
    pub toast: fn() -> AnyView,
    pub failure: fn(Failure) -> AnyView,
    pub failure_title: fn(&Failure) -> Message,
    /// Where to send someone whom the page at this address refused, if not to the failure's page.
    #[cfg_attr(not(feature = "ssr"), expect(dead_code, reason = "the server decides it"))]
    pub detour: fn(&Failure, &PageMeta, &Address) -> Option<Address>,
}

impl Console {
    pub(super) fn find(&self, address: &Address) -> Option<&'static PageEntry> {
        self.pages.iter().find(|page| page.paths.contains(&address.path()))
    }

    /// Checks an address that a stranger may have chosen. Only the console's own pages pass.
    pub fn known(&self, address: Address) -> Option<Address> {
        self.find(&address).map(|_| address)
    }

    /// Where a form on the page `from` leads.
    pub fn resolve(&self, destination: Destination, from: &Address) -> Address {
        let wanted: Address = match destination {
            Destination::Stay => from.clone(),
            Destination::Onward => Address::parse(from.get(NEXT)),
            Destination::Step(step) => step.with(NEXT, from.get(NEXT)),
            Destination::Page(page) => page,
        };
        self.known(wanted).unwrap_or_else(Address::root)
    }
}
