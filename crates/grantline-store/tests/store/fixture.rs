//! A database for one test, and its actors.

use std::net::IpAddr;
use std::time::Duration;

use grantline::{AnyIdentity, WebUser};
pub use grantline_store::Store;
pub use grantline_store::admin::*;
use sea_orm::{ConnectionTrait, DatabaseConnection};
use tempfile::TempDir;

pub use crate::shorthand::*;

pub const PASSWORD: &str = "a password for the tests";

pub fn address(last: u8) -> IpAddr {
    [192, 0, 2, last].into()
}

pub struct Fixture {
    pub url: String,
    pub store: Store,
    /// The command line, in the default tenant.
    pub root: AdminHandle,
    pub folder: TempDir,
}

/// The PostgreSQL server is a throwaway one, so its databases are left in it.
pub async fn new_database(folder: &TempDir) -> String {
    let Ok(admin) = std::env::var("GRANTLINE_TEST_POSTGRES") else {
        return format!("sqlite://{}", folder.path().join("test.db").display());
    };
    let name = format!("store_{:016x}", getrandom::u64().unwrap());
    let server = sea_orm::Database::connect(&admin).await.unwrap();
    server.execute_unprepared(&format!("CREATE DATABASE {name}")).await.unwrap();
    server.close().await.unwrap();
    let mut url = url::Url::parse(&admin).unwrap();
    url.set_path(&name);
    url.into()
}

impl Fixture {
    /// Each line is `kind id`, then any of `@role`, `+grant`, `~owner-only-grant` and `-denial`.
    pub async fn new(lines: &str) -> Self {
        let folder = TempDir::new().unwrap();
        let url = new_database(&folder).await;
        let store = Store::open(&url).await.unwrap();
        let root = store.admin_handle(Actor::command_line(), "default").unwrap();
        root.apply(table(lines)).await.unwrap();
        Self { url, store, root, folder }
    }

    pub fn snapshot(&self) -> std::sync::Arc<Snapshot> {
        self.root.snapshot().unwrap()
    }

    pub fn export(&self) -> Vec<Entry> {
        self.snapshot().export().collect()
    }

    pub fn allows(&self, id: &str, right: &str) -> bool {
        self.store.check("default", id, right, None).unwrap()
    }

    pub fn admin_handle(&self, id: &str) -> AdminHandle {
        admin_handle(&self.store, "default", id, "default").unwrap()
    }

    pub async fn apply(&self, change: Change) -> Applied {
        self.root.apply(change.into()).await.unwrap()
    }

    pub async fn give_password(&self, id: &str) {
        self.root.set_password(id, PASSWORD.into()).await.unwrap();
    }

    pub async fn sign_in(&self, id: &str, password: &str, from: u8) -> Result<WebUser, Error> {
        match self.store.sign_in_user(claim(id, from), password.into()).await? {
            SignInStep::Done(user) => Ok(user),
            SignInStep::NeedsCode(_) => panic!("{id} has a second factor"),
        }
    }

    pub async fn trail(&self) -> Vec<AuditRecord> {
        self.root.audit(AuditFilter::all(Paging::ALL)).await.unwrap().items
    }

    pub async fn connect(&self) -> DatabaseConnection {
        sea_orm::Database::connect(&self.url).await.unwrap()
    }
}

pub fn admin_handle(store: &Store, home: &str, id: &str, tenant: &str) -> Result<AdminHandle, Error> {
    let who: AnyIdentity = store.snapshot(home).unwrap().web_user(id).unwrap().into();
    store.admin_handle(Actor::signed_in(&who, address(1)), tenant)
}

pub fn claim(id: &str, from: u8) -> SignIn {
    SignIn { tenant: String::new(), id: id.to_owned(), address: address(from) }
}

/// `+A002/3` is a grant that ends in three days.
pub fn add(kind: Kind, id: &str, word: &str) -> Change {
    Change::Link { entry: EntryRef::new(kind, id), link: link(word) }
}

pub fn remove(kind: Kind, id: &str, word: &str) -> Change {
    Change::Unlink { entry: EntryRef::new(kind, id), link: link(word) }
}

pub fn create(kind: Kind, id: &str) -> Change {
    Change::Create(Entry::new(kind, id))
}

pub fn delete(kind: Kind, id: &str) -> Change {
    Change::Delete(EntryRef::new(kind, id))
}

pub fn disable(kind: Kind, id: &str, disabled: bool) -> Change {
    Change::SetDisabled { entry: EntryRef::new(kind, id), disabled }
}

pub fn describe(id: &str, name: &str, email: Option<&str>) -> Change {
    Change::Describe {
        entry: EntryRef::new(User, id),
        name: name.to_owned(),
        email: email.map(str::to_owned),
    }
}

#[track_caller]
pub fn assert_refused<T>(outcome: Result<T, Error>, status: u16, words: &str) {
    let Err(error) = outcome else { panic!("it was accepted, and should have been refused with {words:?}") };
    assert!(
        error.status() == status && error.to_string().contains(words),
        "expected {status} {words:?}, got {error:?}"
    );
}

pub async fn eventually(what: &str, holds: impl AsyncFn() -> bool) {
    for _ in 0..1200 {
        if holds().await {
            return;
        }
        tokio::time::sleep(Duration::from_millis(25)).await;
    }
    panic!("never happened: {what}");
}
