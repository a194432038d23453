//! The request that a loader or an action is answering.

use std::net::IpAddr;

use axum::http::Uri;
use axum::http::request::Parts;
use leptos::prelude::*;

use super::services::{ClientAddress, Services};
use crate::framework::address::Address;
use crate::framework::failure::Failure;
use crate::framework::route::Route;

/// Gives the work of an axum handler the context that a server function has.
pub async fn within<T>(parts: &Parts, work: impl Future<Output = T>) -> T {
    let owner = Owner::new();
    let scoped = owner.with(|| {
        provide_context(parts.clone());
        provide_context(leptos_axum::ResponseOptions::default());
        leptos::reactive::computed::ScopedFuture::new(work)
    });
    scoped.await
}

/// Something that a middleware has attached to the request.
pub fn extension<T: Clone + Send + Sync + 'static>() -> Result<T, Failure> {
    with_context(|parts: &Parts| parts.extensions.get::<T>().cloned()).flatten().ok_or_else(|| {
        Failure::broken(500, &format_args!("the request lacks {}", std::any::type_name::<T>()))
    })
}

pub fn services() -> Result<Services, Failure> {
    extension()
}

pub fn client_address() -> Result<IpAddr, Failure> {
    Ok(extension::<ClientAddress>()?.0)
}

/// The parameters of the request that an axum handler, such as a download, is answering.
pub fn route_of<R: Route>(parts: &Parts) -> R {
    R::read(&address_of(&parts.uri))
}

pub(super) fn address_of(uri: &Uri) -> Address {
    Address::parse(uri.path_and_query().map_or("/", |address| address.as_str()))
}
