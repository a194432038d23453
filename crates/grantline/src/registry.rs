//! The list of every rule in the running program.

use std::sync::{LazyLock, Mutex, PoisonError};

use crate::Rule;
#[cfg(feature = "leptos")]
pub use crate::web::Route;

/// What an [`Endpoint`] is.
///
/// ```
/// use grantline::{EndpointKind, endpoints};
///
/// let guarded_routers = endpoints().into_iter().filter(|endpoint| endpoint.kind == EndpointKind::Router);
/// assert_eq!(guarded_routers.count(), 0);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EndpointKind {
    /// An axum handler.
    Handler,
    /// A Leptos server function.
    ServerFunction,
    /// Whatever a `RuleLayer` wraps.
    Router,
}

/// Something that has a rule, or is open on purpose.
///
/// ```
/// for endpoint in grantline::endpoints() {
///     println!("{}:{} {} {:?}", endpoint.file, endpoint.line, endpoint.function, endpoint.rule);
/// }
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Endpoint {
    /// The function with its module path, or `RuleLayer`.
    pub function: &'static str,
    /// What it is.
    pub kind: EndpointKind,
    /// The rule in force, which may be a module's. `None` is `#[allow_anonymous]`.
    pub rule: Option<Rule>,
    /// The source file of the rule.
    pub file: &'static str,
    /// The line of the rule.
    pub line: u32,
    /// The URL path of a server function.
    pub path: Option<&'static str>,
}

/// Every function that an attribute covers, routed or not, and every `RuleLayer` made so far, by name.
///
/// ```
/// #[grantline::authorize(roles = "Admin")]
/// async fn purge() {}
///
/// let all = grantline::endpoints();
/// let found = all.iter().find(|endpoint| endpoint.function.ends_with("::purge")).unwrap();
/// assert_eq!(found.rule.as_ref().unwrap().roles(), ["Admin"]);
/// ```
pub fn endpoints() -> Vec<Endpoint> {
    let mut all: Vec<Endpoint> = LAYERS.lock().unwrap_or_else(PoisonError::into_inner).clone();
    all.extend(sites().map(Site::endpoint));
    all.sort_by_key(|endpoint| (endpoint.function, endpoint.file, endpoint.line));
    all
}

static LAYERS: Mutex<Vec<Endpoint>> = Mutex::new(Vec::new());

#[cfg(feature = "axum")]
pub(crate) fn register_layer(rule: &Rule, at: &'static std::panic::Location<'static>) {
    let (file, line, text): (&str, u32, String) = (at.file(), at.line(), rule.to_string());
    let mut layers = LAYERS.lock().unwrap_or_else(PoisonError::into_inner);
    let is_same = |known: &Endpoint| {
        (known.file, known.line) == (file, line)
            && known.rule.as_ref().is_some_and(|rule| rule.to_string() == text)
    };
    if !layers.iter().any(is_same) {
        let rule: Option<Rule> = Some(rule.clone());
        layers.push(Endpoint {
            function: "RuleLayer",
            kind: EndpointKind::Router,
            rule,
            file,
            line,
            path: None,
        });
    }
}

/// Server functions need the `leptos` feature.
#[cfg(not(feature = "leptos"))]
pub struct Route {
    path: &'static str,
}

/// The static that an attribute leaves beside its function.
pub struct Site {
    function: &'static str,
    location: (&'static str, u32),
    rule: LazyLock<Option<Rule>>,
    pub(crate) route: Option<Route>,
    /// For an open handler, gives the compiler's name for a type that is declared in its body.
    #[cfg_attr(not(feature = "axum"), expect(dead_code, reason = "only a router asks"))]
    inner_type: Option<fn() -> &'static str>,
}

impl Site {
    /// `rule` is called once, on first use.
    pub const fn new(
        function: &'static str,
        location: (&'static str, u32),
        rule: fn() -> Option<Rule>,
        route: Option<Route>,
        inner_type: Option<fn() -> &'static str>,
    ) -> Self {
        Self { function, location, rule: LazyLock::new(rule), route, inner_type }
    }

    /// The compiler's name for an open handler. Unlike `function`, it includes the functions around it.
    #[cfg(feature = "axum")]
    pub(crate) fn open_handler(&self) -> Option<&'static str> {
        let (body, _) = self.inner_type?().rsplit_once("::")?;
        Some(body.trim_end_matches("::{{closure}}"))
    }

    pub(crate) fn rule(&self) -> Option<&Rule> {
        self.rule.as_ref()
    }

    fn endpoint(&self) -> Endpoint {
        let path: Option<&'static str> = self.route.as_ref().map(|route| route.path);
        let kind: EndpointKind =
            if path.is_some() { EndpointKind::ServerFunction } else { EndpointKind::Handler };
        let (file, line) = self.location;
        Endpoint { function: self.function, kind, rule: self.rule().cloned(), file, line, path }
    }
}

/// Gathered by the linker. `inventory` would do too, but on Rust 1.95 it raises a warning in the user's
/// crate for each entry.
#[linkme::distributed_slice]
pub static SITES: [&'static Site];

pub(crate) fn sites() -> impl Iterator<Item = &'static Site> {
    SITES.iter().copied()
}
