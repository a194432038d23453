//! Attributes on modules, and the ways in which one could leave a function unguarded.

use axum::Router;
use axum::extract::Request;
use grantline::{AppClient, allow_anonymous, authorize, endpoints};

use crate::support::*;

const EDITORS_LINE: u32 = line!() + 1;
#[authorize(roles = "Editor")]
mod editors {
    use axum::Router;
    use axum::routing::get;
    use grantline::{allow_anonymous, allow_anonymous as open_to_all, authorize, authorize as only};

    pub async fn inherits() -> &'static str {
        helper().await
    }

    async fn helper() -> &'static str {
        "a helper is called, not guarded"
    }

    pub(crate) async fn crate_visible() {}

    async fn private() {}

    #[allow_anonymous]
    pub async fn open() {}

    #[authorize(users = "pia")]
    pub async fn overrides() {}

    #[only(users = "omar")]
    pub async fn renamed_override() {}

    #[open_to_all]
    pub async fn renamed_open() {}

    #[cfg_attr(not(test), allow_anonymous)]
    pub async fn condition_off() {}

    #[cfg_attr(test, authorize(users = "pia"))]
    pub async fn condition_on() {}

    #[cfg(not(test))]
    pub async fn compiled_out() {}

    pub mod nested {
        pub mod twice {
            pub async fn inherits() {}
        }
    }

    #[allow_anonymous]
    pub mod lobby {
        pub async fn inherits() {}

        #[grantline::authorize(users = "omar")]
        pub async fn closed() {}
    }

    pub fn router() -> Router {
        async fn local() {}
        Router::new().route("/private", get(private)).route("/local", get(local))
    }
}

/// Private functions, which are helpers only if they are called and never handed on.
#[authorize(roles = "Editor")]
mod private {
    use axum::Router;
    use axum::routing::{MethodRouter, get};

    use self::renamed as other_name;

    async fn generic<T: Default>() -> T {
        T::default()
    }

    async fn generic_in_a_macro<T: Default>() -> T {
        T::default()
    }

    async fn renamed() {}

    async fn namesake() {}

    async fn count<T>() -> usize {
        size_of::<T>()
    }

    async fn total() -> usize {
        7
    }

    pub async fn with_helpers() -> String {
        let count = count::<Vec<u8>>().await;
        let sum = |total: usize| total + count;
        let Some(count) = Some(sum(total().await)) else { return String::new() };
        for total in [count] {
            assert!(total > 0 && self::count::<Option<u8>>().await > 0);
        }
        match Some(total().await) {
            Some(total) if total > count => String::new(),
            _ if [count].into_iter().any(|count| count == 0) => String::new(),
            _ => format!("{total}", total = total().await),
        }
    }

    pub fn router() -> Router {
        let routes: Vec<(&str, MethodRouter)> = vec![("/in-a-macro", get(generic_in_a_macro::<Vec<u8>>))];
        let namesake = Some(get(namesake)).map(|route| ("/namesake", route));
        let router =
            Router::new().route("/generic", get(generic::<String>)).route("/renamed", get(other_name));
        routes.into_iter().chain(namesake).fold(router, |router, (path, route)| router.route(path, route))
    }
}

mod elsewhere {
    pub async fn list() {}

    pub async fn load() {}
}

macro_rules! route_to_list {
    () => {
        axum::Router::new().route("/list", axum::routing::get(list))
    };
}

/// Ordinary code that only resembles an unguarded handler, and must compile.
#[authorize(roles = "Editor")]
mod lookalikes {
    use axum::Router;
    use axum::extract::FromRequestParts;
    use axum::http::request::Parts;
    use axum::routing;

    std::thread_local!(static FIRST: u8 = const { 1 });

    pub struct Rows {
        load: u8,
    }

    impl Rows {
        pub async fn first(&self) -> u8 {
            self.load
        }

        fn delete(&self, wanted: impl Fn(u8) -> bool) -> bool {
            wanted(self.load)
        }
    }

    impl FromRequestParts<()> for Rows {
        type Rejection = ();

        async fn from_request_parts(_: &mut Parts, (): &()) -> Result<Self, ()> {
            Ok(Self { load: load().await })
        }
    }

    async fn load() -> u8 {
        FIRST.with(|first| *first)
    }

    async fn list() {
        super::elsewhere::list().await;
    }

    async fn delete(rows: Rows) {
        assert!(rows.delete(|row| row == 1) && Rows { load: load().await }.first().await == 1);
        tokio::select! { load = load() => assert_eq!(load, 1) }
    }

    #[axum_macros::debug_handler]
    async fn debugged() {}

    mod nested {
        async fn load() {}

        pub fn router() -> axum::Router {
            axum::Router::new().route("/nested", axum::routing::get(load))
        }
    }

    pub fn router() -> Router {
        route_to_list!()
            .route("/delete", routing::delete(delete).get(delete))
            .route("/debugged", routing::get(debugged))
            .route("/elsewhere", routing::get(super::elsewhere::load))
            .merge(nested::router())
    }
}

#[allow_anonymous]
mod public {
    pub async fn inherits() {}

    #[grantline::authorize]
    pub async fn closed() {}

    #[grantline::authorize(users = "pia")]
    pub mod back_room {
        pub async fn inherits() {}
    }
}

#[authorize(identity = AppClient)]
mod clients {
    pub mod nested {
        pub async fn inherits() {}
    }
}

#[grantline_macros::authorize(identity = super::support::Partner, with = self::NeedsTicket)]
mod relative_paths {
    pub async fn inherits() {}
}

#[tokio::test]
async fn a_module_covers_all_that_can_be_a_handler() {
    assert_eq!(admitted(editors::inherits).await, "maya noah");
    assert_eq!(admitted(editors::crate_visible).await, "maya noah");
    assert_eq!(admitted(editors::nested::twice::inherits).await, "maya noah");
    for path in ["/private", "/local"] {
        assert_eq!(admitted_by(&app(editors::router()), || Request::get(path)).await, "maya noah", "{path}");
    }
}

#[tokio::test]
async fn a_private_function_is_guarded_however_it_reaches_a_router() {
    for path in ["/generic", "/in-a-macro", "/renamed", "/namesake"] {
        assert_eq!(admitted_by(&app(private::router()), || Request::get(path)).await, "maya noah", "{path}");
    }
    assert_eq!(admitted(private::with_helpers).await, "maya noah");
}

#[tokio::test]
async fn namesakes_neither_open_a_handler_nor_close_a_helper() {
    for path in ["/list", "/delete", "/debugged", "/nested"] {
        assert_eq!(
            admitted_by(&app(lookalikes::router()), || Request::get(path)).await,
            "maya noah",
            "{path}"
        );
    }
}

#[tokio::test]
async fn the_nearest_attribute_wins_in_both_directions() {
    assert_eq!(admitted(editors::open).await, "everyone");
    assert_eq!(admitted(editors::overrides).await, "pia");
    assert_eq!(admitted(editors::lobby::inherits).await, "everyone");
    assert_eq!(admitted(editors::lobby::closed).await, "omar");
    assert_eq!(admitted(public::inherits).await, "everyone");
    assert_eq!(admitted(public::closed).await, "signed in");
    assert_eq!(admitted(public::back_room::inherits).await, "pia");
}

#[tokio::test]
async fn renamed_and_conditional_attributes_count_as_the_compiler_sees_them() {
    assert_eq!(admitted(editors::renamed_override).await, "omar");
    assert_eq!(admitted(editors::renamed_open).await, "everyone");
    assert_eq!(admitted(editors::condition_off).await, "maya noah");
    assert_eq!(admitted(editors::condition_on).await, "pia");
}

#[tokio::test]
async fn types_are_looked_up_where_the_rule_is_written() {
    assert_eq!(admitted(clients::nested::inherits).await, "app-reports");
    let app = app(Router::new().route("/", axum::routing::get(relative_paths::inherits)));
    assert_eq!(admitted_by(&app, || Request::get("/").header("x-ticket", "1")).await, "partner-quinn");
}

#[test]
fn covered_functions_are_registered_once_with_the_rule_in_force() {
    let named = |name: &str| -> Vec<grantline::Endpoint> {
        let function = format!("library::controllers::editors::{name}");
        endpoints().into_iter().filter(|endpoint| endpoint.function == function).collect()
    };
    let [nested] = named("nested::twice::inherits").try_into().unwrap();
    assert_eq!(
        (nested.rule.unwrap().to_string().as_str(), nested.line),
        (r#"roles = "Editor""#, EDITORS_LINE)
    );
    let [overrides] = named("overrides").try_into().unwrap();
    assert_eq!(overrides.rule.unwrap().users(), ["pia"]);
    assert!(named("helper").is_empty() && named("compiled_out").is_empty());
}
