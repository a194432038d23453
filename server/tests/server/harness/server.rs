//! A running `grantline serve`, killed when dropped.

use std::process::{ExitStatus, Stdio};

use tempfile::{NamedTempFile, TempDir};
use tokio::io::{AsyncBufReadExt, BufReader};
use tokio::process::{Child, Command};
use tokio::time::timeout;

use super::command::isolated;
use super::{BINARY, Client, Database, PASSWORD, PATIENCE, grantline};

pub struct Server {
    /// Such as `http://127.0.0.1:40123`.
    pub url: String,
    /// What it printed at start.
    pub banner: String,
    child: Child,
    log: NamedTempFile,
    /// Its `TMPDIR`, so that a killed server leaves nothing behind.
    pub scratch: TempDir,
}

impl Server {
    pub async fn start(database: &Database) -> Self {
        Self::start_with(database, &[]).await
    }

    pub async fn start_with(database: &Database, flags: &[&str]) -> Self {
        Self::spawn(database.command(&["serve"]).args(flags)).await
    }

    pub async fn demo() -> Self {
        Self::spawn(grantline().args(["serve", "--demo"])).await
    }

    /// Starts it from a shell that first runs `prelude`, such as a `ulimit`.
    pub async fn start_after(database: &Database, prelude: &str) -> Self {
        let script = format!("{prelude}; exec \"$0\" serve");
        Self::spawn(isolated("bash").args(["-c", &script, BINARY]).env("GRANTLINE_DATABASE", &database.url))
            .await
    }

    /// Runs a `serve` command on a free port, and waits until it listens.
    pub async fn spawn(command: &mut Command) -> Self {
        let (log, scratch) = (NamedTempFile::new().unwrap(), TempDir::new().unwrap());
        command.env("GRANTLINE_LISTEN", "127.0.0.1:0").env("TMPDIR", scratch.path());
        // On a busy machine a request can outlast the default. A flag still overrides this.
        command.env("GRANTLINE_REQUEST_TIMEOUT", format!("{}s", PATIENCE.as_secs()));
        let child = command
            .stdin(Stdio::null())
            .stdout(Stdio::piped())
            .stderr(log.reopen().unwrap())
            .spawn()
            .unwrap();
        let mut server = Self { url: String::new(), banner: String::new(), child, log, scratch };
        let mut lines = BufReader::new(server.child.stdout.take().unwrap()).lines();
        while let Some(line) = timeout(PATIENCE, lines.next_line()).await.expect("the server starts").unwrap()
        {
            server.banner += &format!("{line}\n");
            if let Some(url) = line.strip_prefix("Listening on ") {
                server.url = url.to_owned();
                return server;
            }
        }
        panic!("the server ended without listening");
    }

    /// Its host and port.
    pub fn address(&self) -> &str {
        self.url.strip_prefix("http://").unwrap()
    }

    /// The URL in its banner that holds `part`, such as `/setup` or `/metrics`.
    pub fn link(&self, part: &str) -> Option<&str> {
        self.banner.split_whitespace().find(|word| word.starts_with("http") && word.contains(part))
    }

    /// Its standard error so far.
    pub fn log(&self) -> String {
        String::from_utf8_lossy(&std::fs::read(self.log.path()).unwrap()).into_owned()
    }

    /// One sample of a server that was started with `--metrics-listen`.
    pub async fn metric(&self, series: &str) -> Option<f64> {
        let all = Client::new(self.link("/metrics").unwrap()).text("").await;
        all.lines().find_map(|line| line.strip_prefix(series)?.strip_prefix(' ')?.parse().ok())
    }

    /// A caller who has not signed in. It keeps cookies and follows no redirect.
    pub fn anonymous(&self) -> Client {
        Client::new(&self.url)
    }

    /// A user of the tenant `default` who has `PASSWORD`.
    pub async fn sign_in(&self, id: &str) -> Client {
        let client = self.anonymous();
        let response = client.form("/api/sign_in", &[("id", id), ("password", PASSWORD)]).await;
        assert_eq!(response.status(), 200, "{:?}", response.text().await);
        client
    }

    /// A bearer token for a client of the tenant `default`.
    pub async fn token(&self, id: &str, secret: &str) -> String {
        let form = [("grant_type", "client_credentials"), ("client_id", id), ("client_secret", secret)];
        let answer: serde_json::Value =
            self.anonymous().form("/oauth/token", &form).await.json().await.unwrap();
        answer["access_token"].as_str().unwrap_or_else(|| panic!("no token in {answer}")).to_owned()
    }

    /// Issues a secret for the client, trades it for a token, and sends that with every request.
    pub async fn bearer(&self, database: &Database, id: &str) -> Client {
        self.anonymous().with_token(&self.token(id, &database.secret(id).await).await)
    }

    /// Sends a signal, such as `TERM`.
    pub async fn signal(&self, name: &str) {
        let script = format!("kill -{name} {}", self.child.id().unwrap());
        assert!(Command::new("sh").args(["-c", &script]).status().await.unwrap().success());
    }

    /// Sends SIGKILL and waits for the end.
    pub async fn kill(&mut self) {
        self.child.kill().await.unwrap();
    }

    pub async fn ended(&mut self) -> ExitStatus {
        timeout(PATIENCE, self.child.wait()).await.expect("the server ends").unwrap()
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        if std::thread::panicking() {
            let log = self.log();
            let lines: Vec<&str> = log.lines().collect();
            eprintln!(
                "--- the end of the server's log\n{}",
                lines[lines.len().saturating_sub(30)..].join("\n")
            );
        }
    }
}
