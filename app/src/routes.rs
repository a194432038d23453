//! Every page: its path, its loader and its view.

use leptos::server_fn::ServerFn;

use crate::prelude::*;
use crate::{
    account, audit, demo, endpoints, entries, entry, matrix, overview, preview, sign_in, tenants, transfer,
};

pub struct Route {
    pub path: &'static str,
    pub title: &'static str,
    /// The loader's URL, for the browser.
    pub endpoint: &'static str,
    /// The loader itself, for the server.
    #[cfg(feature = "ssr")]
    pub load: fn(String) -> futures::future::BoxFuture<'static, Result<Screen, Failure>>,
}

impl Route {
    pub fn find(path: &str) -> Option<&'static Self> {
        ROUTES.iter().find(|route| route.path == path)
    }
}

macro_rules! routes {
    ($($path:expr, $title:literal, $loader:ty;)*) => {
        &[$(Route {
            path: $path,
            title: $title,
            endpoint: <$loader>::PATH,
            #[cfg(feature = "ssr")]
            load: |address| {
                type Loader = $loader;
                Box::pin(Loader { address }.run_body())
            },
        }),*]
    };
}

pub static ROUTES: &[Route] = routes! {
    "/", "Home", sign_in::HomePage;
    "/sign-in", "Sign in", sign_in::SignInPage;
    "/sign-in/code", "Second factor", sign_in::CodePage;
    "/setup", "Set up", sign_in::SetupPage;
    "/account", "Your account", account::AccountPage;
    "/account/second-factor", "Second factor", account::SecondFactorPage;
    "/admin", "Overview", overview::OverviewPage;
    "/admin/users", "Users", entries::ListPage;
    "/admin/clients", "App clients", entries::ListPage;
    "/admin/roles", "Roles", entries::ListPage;
    "/admin/rights", "Rights", entries::ListPage;
    "/admin/users/new", "New user", entries::CreatePage;
    "/admin/clients/new", "New app client", entries::CreatePage;
    "/admin/roles/new", "New role", entries::CreatePage;
    "/admin/rights/new", "New right", entries::CreatePage;
    "/admin/user", "User", entry::EntryPage;
    "/admin/client", "App client", entry::EntryPage;
    "/admin/role", "Role", entry::EntryPage;
    "/admin/right", "Right", entry::EntryPage;
    "/admin/matrix", "Matrix", matrix::MatrixPage;
    "/admin/preview", "Preview", preview::PreviewPage;
    "/admin/audit", "Audit", audit::AuditPage;
    "/admin/audit/record", "Audit record", audit::RecordPage;
    "/admin/endpoints", "Endpoints", endpoints::EndpointsPage;
    "/admin/tenants", "Tenants", tenants::TenantsPage;
    crate::UPLOAD_PATH, "Import and export", transfer::TransferPage;
    "/demo", "Demo", demo::cases::CasesPage;
    "/demo/matrix", "Demo matrix", demo::matrix::MatrixPage;
    "/demo/notes", "Demo notes", demo::notes::NotesPage;
    "/demo/playground", "Demo playground", demo::playground::PlaygroundPage;
};

/// What a loader found.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Content {
    /// The visitor belongs on another page.
    Redirect(String),
    Failure(Failure),
    SignIn,
    Code,
    Setup,
    Account(Box<account::Data>),
    SecondFactor(account::SecondFactor),
    Overview(Box<overview::Data>),
    List(entries::Data),
    Create(Kind),
    Entry(Box<entry::Data>),
    Matrix(matrix::Data),
    Preview(preview::Data),
    Applying(preview::Progress),
    /// A long change is done, with this summary.
    Applied(String),
    Audit(Page<grantline_model::AuditRecord>),
    Record(audit::Record),
    Endpoints(endpoints::Data),
    Tenants(Page<grantline_model::TenantInfo>),
    Transfer,
    Demo(Box<demo::Data>),
}

impl Content {
    pub fn view(&self) -> AnyView {
        match self {
            Self::Redirect(_) => ().into_any(),
            Self::Failure(failure) => failure_page(failure),
            Self::SignIn => sign_in::view(),
            Self::Code => sign_in::code_view(),
            Self::Setup => sign_in::setup_view(),
            Self::Account(data) => account::view(data),
            Self::SecondFactor(data) => account::second_factor_view(data),
            Self::Overview(data) => overview::view(data),
            Self::List(data) => entries::view(data),
            Self::Create(kind) => entries::create_view(*kind),
            Self::Entry(data) => entry::view(data),
            Self::Matrix(data) => matrix::view(data),
            Self::Preview(data) => preview::view(data),
            Self::Applying(progress) => preview::progress_view(progress),
            Self::Applied(summary) => preview::applied_view(summary),
            Self::Audit(records) => audit::view(records),
            Self::Record(data) => audit::record_view(data),
            Self::Endpoints(data) => endpoints::view(data),
            Self::Tenants(tenants) => tenants::view(tenants),
            Self::Transfer => transfer::view(),
            Self::Demo(data) => demo::view(data),
        }
    }

    /// Whether the page stands alone, without the side bar, even for someone who is signed in.
    pub fn is_doorway(&self) -> bool {
        matches!(self, Self::SignIn | Self::Code | Self::Setup)
    }

    /// Whether the page shows work under way, and so loads itself again.
    pub fn is_live(&self) -> bool {
        matches!(self, Self::Applying(_))
    }
}
