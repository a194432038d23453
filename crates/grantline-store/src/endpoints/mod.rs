//! The endpoints that applications publish. They are information alone: no decision reads them.

mod list;
mod stored;

pub use self::list::{Endpoint, EndpointList, RuleGroup};
pub(crate) use self::stored::ListCache;
pub use self::stored::Published;
