//! `grantline-client` beside the store that it stands in for.

use std::process::Command;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use grantline_client::Client;
use grantline_store::Store;
use serde_json::{Value, json};

use crate::checks::race;
use crate::grantline_process::{Database, Grantline, Server, client};
use crate::process::Process;
use crate::report::{self, count, megabytes, percentile, time};
use crate::workload::{Question, Workload};

const QUESTIONS: usize = 200_000;
const REVOCATIONS: usize = 21;
const CLIENTS: &str =
    "type,id,roles,grants\nclient,shop,,console:evaluate;console:read\nclient,robot,Admin,\n";
const SECRET: &str = "BENCH_CLIENT_SECRET";

pub async fn run(grantline: &Grantline) -> Result<()> {
    let columns = [
        "Users",
        "Ready after",
        "Added memory, at its peak",
        "A check",
        "`Store::check`",
        "Bytes of one change",
        "Revocation, median",
        "Revocation, slowest",
    ];
    report::heading("An application with `grantline-client`", &columns);
    for workload in [1_000, 100_000].map(Workload::plain).into_iter().chain([Workload::HARD]) {
        let database: Database = grantline.with(workload)?;
        database.run(&["import", "-"], CLIENTS)?;
        let secret: String = database.run(&["secret", "shop"], "")?;
        let (server, other): (Server, Server) = (database.serve()?, database.serve()?);
        let memory: u64 = added_memory(&server, &secret)?;

        let started = Instant::now();
        let app = Client::connect(&server.url(""), "shop", &secret).await?;
        let ready: Duration = started.elapsed();
        let (store, questions) = (Store::open(&database.url()).await?, workload.questions(QUESTIONS));
        let copied = |question: &Question| Ok(app.check(&question.user, &question.right, None)?);
        let stored =
            |question: &Question| Ok(store.check("default", &question.user, &question.right, None)?);
        let [copied, stored] = race(&questions, [&copied, &stored])?;
        store.close().await;

        let robot = Robot { token: other.token_of(&database, "robot").await?, server: &other };
        let (bytes, mut waits): (usize, Vec<Duration>) = revoke(&robot, &app, &questions).await?;
        let [median, slowest] = [0.5, 1.0].map(|share| time(percentile(&mut waits, share)));
        let (ready, memory, bytes) = (time(ready), megabytes(memory), count(bytes as f64));
        report::row(&[
            &workload.name(),
            &ready,
            &memory,
            &time(copied),
            &time(stored),
            &bytes,
            &median,
            &slowest,
        ]);
    }
    Ok(())
}

/// A process of its own that connects, less one that does not.
fn added_memory(server: &Server, secret: &str) -> Result<u64> {
    let peak = |url: &str| -> Result<u64> {
        let mut command = Command::new(std::env::current_exe()?);
        Process::serve(command.args(["--client-app", url]).env(SECRET, secret))?.0.peak_resident()
    };
    Ok(peak(&server.url(""))?.saturating_sub(peak("")?))
}

/// The process whose memory is measured. With an empty URL it does not connect.
pub async fn idle(url: &str) -> Result<()> {
    let _app: Option<Client> = match url {
        "" => None,
        _ => Some(Client::connect(url, "shop", &std::env::var(SECRET)?).await?),
    };
    println!("Listening on http://nothing");
    std::future::pending().await
}

/// Makes its changes at another instance than the one that the application follows.
struct Robot<'a> {
    server: &'a Server,
    token: String,
}

impl Robot<'_> {
    async fn feed(&self, since: &str) -> Result<String> {
        let request = client()?.get(self.server.url("/v1/feed")).query(&[("since", since)]);
        Ok(request.bearer_auth(&self.token).send().await?.error_for_status()?.text().await?)
    }

    async fn deny(&self, question: &Question) -> Result<()> {
        let change: Value =
            json!({ "op": "add", "type": "user", "id": *question.user, "denial": *question.right });
        let request = client()?.post(self.server.url("/v1/changes")).json(&json!({ "changes": [change] }));
        request.bearer_auth(&self.token).send().await?.error_for_status()?;
        Ok(())
    }
}

/// The size of the answer that carries one denial, and the times from each denial's commit to its effect.
async fn revoke(robot: &Robot<'_>, app: &Client, questions: &[Question]) -> Result<(usize, Vec<Duration>)> {
    let head: Value = serde_json::from_str(robot.feed("").await?.lines().next().context("no head")?)?;
    let (mut bytes, mut waits): (usize, Vec<Duration>) = (0, Vec::new());
    for question in questions {
        if waits.len() == REVOCATIONS {
            break;
        }
        if !app.check(&question.user, &question.right, None)? {
            continue;
        }
        // So that the denials fall on every phase of the polls.
        tokio::time::sleep(Duration::from_millis(19) * waits.len() as u32).await;
        robot.deny(question).await?;
        let committed = Instant::now();
        while app.check(&question.user, &question.right, None)? {
            ensure!(committed.elapsed() < Duration::from_secs(30), "a denial never arrived");
            tokio::time::sleep(Duration::from_millis(1)).await;
        }
        waits.push(committed.elapsed());
        if bytes == 0 {
            bytes = robot.feed(head["cursor"].as_str().context("no cursor")?).await?.len();
        }
    }
    Ok((bytes, waits))
}
