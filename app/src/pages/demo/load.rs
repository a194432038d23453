//! What the loader of every page of the demo gives.

use serde::{Deserialize, Serialize};

use super::member::Member;
#[cfg(feature = "ssr")]
use {
    super::cast,
    crate::framework::{Failure, Loaded, server},
};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct DemoData<T> {
    pub members: Vec<Member>,
    /// The page's own data.
    pub tab: T,
}

#[cfg(feature = "ssr")]
pub async fn with_cast<T: Serialize>(tab: T) -> Result<Loaded<DemoData<T>>, Failure> {
    let caller: Option<grantline::AnyIdentity> = cast::caller().await?;
    let members: Vec<Member> = cast::members(&server::services()?.store, caller.as_ref())?;
    Loaded::of(DemoData { members, tab }).await
}
