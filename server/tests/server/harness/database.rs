//! A database for one test, and the commands that fill it.

use std::path::{Path, PathBuf};

use sea_orm::{ConnectionTrait, DatabaseConnection, Statement};
use tempfile::TempDir;
use tokio::process::Command;
use url::Url;

use super::command::isolated;
use super::{BINARY, Output, grantline, run};

/// The password that `Database::set_password` gives.
pub const PASSWORD: &str = "a password for the tests";

pub struct Database {
    pub url: String,
    folder: TempDir,
    /// The admin URL and this database's name.
    postgres: Option<(String, String)>,
}

impl Database {
    /// An empty database, of the kind that this run tests.
    pub async fn new() -> Self {
        let mut database = Self::sqlite();
        if let Ok(admin) = std::env::var("GRANTLINE_TEST_POSTGRES") {
            let name = format!("server_{:016x}", getrandom::u64().unwrap());
            execute(&admin, &format!("CREATE DATABASE {name}")).await;
            let mut url = Url::parse(&admin).unwrap();
            url.set_path(&name);
            database.url = url.into();
            database.postgres = Some((admin, name));
        }
        database
    }

    /// A SQLite file that does not exist yet, whatever this run tests.
    pub fn sqlite() -> Self {
        let folder = TempDir::new().unwrap();
        Self { url: format!("sqlite://{}", folder.path().join("test.db").display()), folder, postgres: None }
    }

    /// A database that the test has made, and will remove, itself.
    pub fn at(url: &str) -> Self {
        Self { url: url.to_owned(), folder: TempDir::new().unwrap(), postgres: None }
    }

    /// A database that holds the table, and a user `admin` in role Admin with `PASSWORD`.
    pub async fn with_admin(table: &str) -> Self {
        let database = Self::new().await;
        database.import("id,roles\nadmin,Admin\n").await;
        database.set_password("admin").await;
        if !table.is_empty() {
            database.import(table).await;
        }
        database
    }

    pub fn is_postgres(&self) -> bool {
        self.url.starts_with("postgres")
    }

    /// The working directory of this database's commands and servers.
    pub fn folder(&self) -> &Path {
        self.folder.path()
    }

    /// Writes a file in `folder`.
    pub fn file(&self, name: &str, content: impl AsRef<[u8]>) -> PathBuf {
        let path = self.folder().join(name);
        std::fs::write(&path, content).unwrap();
        path
    }

    /// The binary, set to this database.
    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = grantline();
        command.current_dir(self.folder()).env("GRANTLINE_DATABASE", &self.url).args(arguments);
        command
    }

    /// A script that stops at the first error, in which `grantline` is the binary set to this database.
    pub fn shell(&self, script: &str) -> Command {
        let folder = Path::new(BINARY).parent().unwrap().display();
        let mut shell = isolated("bash");
        shell.args(["-euo", "pipefail", "-c", script]).current_dir(self.folder());
        shell.env("PATH", format!("{folder}:{}", std::env::var("PATH").unwrap()));
        shell.env("GRANTLINE_DATABASE", &self.url).env("no_proxy", "*");
        shell
    }

    pub async fn run(&self, arguments: &[&str]) -> Output {
        self.run_with_input(arguments, "").await
    }

    pub async fn run_with_input(&self, arguments: &[&str], input: impl AsRef<[u8]>) -> Output {
        run(&mut self.command(arguments), input).await
    }

    /// Runs a command that must succeed, and gives its standard output.
    pub async fn ok(&self, arguments: &[&str]) -> String {
        let output = self.run(arguments).await;
        assert_eq!(output.code, 0, "{arguments:?}: {output:?}");
        output.stdout
    }

    pub async fn import(&self, table: &str) -> String {
        self.file("import.csv", table);
        self.ok(&["import", "import.csv"]).await
    }

    pub async fn set_password(&self, id: &str) {
        let output = self.run_with_input(&["password", id], format!("{PASSWORD}\n")).await;
        assert_eq!(output.code, 0, "{output:?}");
    }

    /// Issues a new secret for a client.
    pub async fn secret(&self, id: &str) -> String {
        self.ok(&["secret", id]).await.trim().to_owned()
    }

    /// Runs statements behind the binary's back.
    pub async fn execute(&self, statements: &str) {
        execute(&self.url, statements).await;
    }

    /// Moves every session and token in time, so that it began this many seconds ago. A running server
    /// that has read one does not notice.
    pub async fn date_sessions(&self, age: u64) {
        let began = std::time::SystemTime::UNIX_EPOCH.elapsed().unwrap().as_secs() - age;
        for data in self.column("SELECT data FROM session").await {
            let data: serde_json::Value = serde_json::from_str(&data).unwrap();
            let Some(ticket) = data["grantline.identity"].as_str() else { continue };
            let then = &serde_json::from_str::<serde_json::Value>(ticket).unwrap()["signed_in"];
            self.execute(&format!("UPDATE session SET data = replace(data, '{then}', '{began}000')")).await;
        }
        self.execute(&format!("UPDATE session SET expires = expires - created + {began}, created = {began}"))
            .await;
    }

    /// The first column of a query, as text.
    pub async fn column(&self, query: &str) -> Vec<String> {
        let connection = self.connect().await;
        let rows = connection
            .query_all_raw(Statement::from_string(connection.get_database_backend(), query))
            .await
            .unwrap();
        connection.close().await.unwrap();
        rows.iter().map(|row| row.try_get_by_index(0).unwrap()).collect()
    }

    /// A connection of the test's own, to look behind the binary's back.
    pub async fn connect(&self) -> DatabaseConnection {
        sea_orm::Database::connect(&self.url).await.unwrap()
    }
}

impl Drop for Database {
    fn drop(&mut self) {
        let Some((admin, name)) = self.postgres.take() else { return };
        let dropping = std::thread::spawn(move || {
            let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build().unwrap();
            runtime.block_on(execute(&admin, &format!("DROP DATABASE {name} WITH (FORCE)")));
        });
        // A failure has printed itself, and a panic here would hide the test's own.
        let _ = dropping.join();
    }
}

async fn execute(url: &str, statement: &str) {
    let connection = sea_orm::Database::connect(url).await.unwrap();
    connection.execute_unprepared(statement).await.unwrap();
    connection.close().await.unwrap();
}
