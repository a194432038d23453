//! Decisions and guarded handlers over HTTP, at 100,000 users.

use std::path::Path;
use std::process::Command;
use std::sync::Arc;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use reqwest::Client;
use serde_json::{Value, json};

use crate::cerbos::{self, Cerbos};
use crate::grantline_process::{Database, Grantline, Server, client};
use crate::load::{Exchange, drive};
use crate::plain_app::GREETING;
use crate::process::{Banner, Process};
use crate::report::{self, count, megabytes, percentile, time};
use crate::workload::{Question, Workload};

const WORKLOAD: Workload = Workload::plain(100_000);
const SMALL: Workload = Workload::plain(1_000);
const ROUNDS: usize = 5;
const ROUND_TIME: Duration = Duration::from_secs(3);
const WARM_UP: Duration = Duration::from_secs(1);
const REVOCATIONS: usize = 10;

struct Contender<'a> {
    name: &'a str,
    address: &'a str,
    process: &'a Process,
    exchanges: Arc<[Exchange]>,
}

pub async fn run(grantline: &Grantline, cerbos: &Path) -> Result<()> {
    let database: Database = grantline.with(WORKLOAD)?;
    let (app, banner): (Process, Banner) =
        Process::serve(Command::new(std::env::current_exe()?).args(["--plain-app", &database.url()]))?;
    decisions(&database, &app, &banner.address, cerbos).await?;
    guards(&database, &app, &banner.address).await
}

async fn decisions(database: &Database<'_>, app: &Process, bare: &str, cerbos: &Path) -> Result<()> {
    // Cerbos slows down with the number of policies, so it also runs with few.
    let small: Cerbos = cerbos::start(cerbos, SMALL).await?;
    let (server, cerbos): (Server, Cerbos) = (database.serve()?, cerbos::start(cerbos, WORKLOAD).await?);
    let headers: String = format!(
        "Authorization: Bearer {}\r\nContent-Type: application/json\r\n",
        server.token(database).await?
    );

    let exchanges = |workload: Workload, with_role: bool, decides: bool| {
        let exchange = |question: &Question| {
            let mut subject: Value = json!({ "type": "user", "id": *question.user });
            if with_role {
                subject["properties"] = json!({ "cerbos.roles": [question.role] });
            }
            let body = json!({ "subject": subject, "action": { "name": "read" }, "resource": { "type": question.resource, "id": "1" } });
            let answer: &str =
                if question.expected || !decides { r#"{"decision":true}"# } else { r#"{"decision":false}"# };
            Exchange::new("POST /access/v1/evaluation", &headers, &body.to_string(), 200, answer)
        };
        workload.questions(200_000).iter().map(exchange).collect()
    };
    let contender = |name, address, process, exchanges| Contender { name, address, process, exchanges };
    let contenders: [Contender; 4] = [
        contender(
            "Grantline, with a bearer token",
            &server.banner.address,
            &server.process,
            exchanges(WORKLOAD, false, true),
        ),
        contender("Bare axum, parsing the same JSON", bare, app, exchanges(WORKLOAD, false, false)),
        contender(
            "Cerbos, 1,000 policies",
            &cerbos.address,
            &cerbos.process,
            exchanges(WORKLOAD, true, true),
        ),
        contender(
            "Cerbos, 10 policies (1,000 users)",
            &small.address,
            &small.process,
            exchanges(SMALL, true, true),
        ),
    ];
    let queries: u64 =
        race("`POST /access/v1/evaluation` at 100,000 users", &contenders, async || server.queries().await)
            .await?;
    let (ours, theirs): (String, String) =
        (megabytes(server.process.resident()?), megabytes(cerbos.process.resident()?));
    println!("\nGrantline ran {queries} queries. Memory afterwards: Grantline {ours}, Cerbos {theirs}.");
    Ok(())
}

async fn guards(database: &Database<'_>, app: &Process, address: &str) -> Result<()> {
    // These hundred users hold the handler's right.
    let mut cookies: Vec<String> = Vec::new();
    for user in 0..100 {
        let answer =
            client()?.post(format!("http://{address}/enter/user{user}")).send().await?.error_for_status()?;
        let cookie = answer.cookies().next().context("no cookie")?;
        cookies.push(format!("{}={}", cookie.name(), cookie.value()));
    }
    let contender = |name: &'static str, head: &str| {
        let exchange =
            |cookie: &String| Exchange::new(head, &format!("Cookie: {cookie}\r\n"), "", 200, GREETING);
        Contender { name, address, process: app, exchanges: cookies.iter().map(exchange).collect() }
    };
    let contenders: [Contender; 3] = [
        contender("With `#[authorize(rights = ...)]`", "GET /guarded"),
        contender("Unguarded, in the same router", "GET /unguarded"),
        contender("Unguarded, with no session layer and no `AuthLayer`", "GET /bare"),
    ];
    let browser: Client = client()?;
    let queries =
        async || Ok(browser.get(format!("http://{address}/queries")).send().await?.text().await?.parse()?);
    let queries: u64 =
        race("A handler with a session cookie, at 100,000 users", &contenders, queries).await?;

    let mut slowest: Duration = Duration::ZERO;
    for (user, cookie) in cookies.iter().enumerate().take(REVOCATIONS) {
        database.run(&["import", "-"], &format!("id,denials\nuser{user},data0:read\n"))?;
        let revoked = Instant::now();
        while browser.get(format!("http://{address}/guarded")).header("Cookie", cookie).send().await?.status()
            != 403
        {
            ensure!(revoked.elapsed() < Duration::from_secs(30), "the denial never applied");
        }
        slowest = slowest.max(revoked.elapsed());
    }
    println!(
        "\nIt ran {queries} queries. The slowest of {REVOCATIONS} denials by another process applied after {}.",
        time(slowest)
    );
    Ok(())
}

/// Gives the contenders turns, prints the median round of each, and says how many queries that took.
async fn race(
    title: &str,
    contenders: &[Contender<'_>],
    queries: impl AsyncFn() -> Result<u64>,
) -> Result<u64> {
    for contender in contenders {
        drive(contender.address, &contender.exchanges, WARM_UP).await?;
    }
    let queries_before: u64 = queries().await?;
    let mut rounds: Vec<Vec<Vec<Duration>>> = vec![Vec::new(); contenders.len()];
    let mut used: Vec<Duration> = vec![Duration::ZERO; contenders.len()];
    for _ in 0..ROUNDS {
        for ((contender, rounds), used) in contenders.iter().zip(&mut rounds).zip(&mut used) {
            let before: Duration = contender.process.processor_time()?;
            rounds.push(drive(contender.address, &contender.exchanges, ROUND_TIME).await?);
            *used += contender.process.processor_time()? - before;
        }
    }
    report::heading(
        title,
        &[
            "",
            "Requests/s",
            "Slowest to fastest round",
            "p99",
            "Server's CPU a request",
            "First row over this one",
        ],
    );
    let rate = |round: &[Duration]| round.len() as f64 / ROUND_TIME.as_secs_f64();
    let mut first: Option<f64> = None;
    for ((contender, mut rounds), used) in contenders.iter().zip(rounds).zip(used) {
        let cost: Duration = used.div_f64(rounds.iter().map(Vec::len).sum::<usize>() as f64);
        rounds.sort_by_key(Vec::len);
        let spread = format!("{} to {}", count(rate(&rounds[0])), count(rate(&rounds[ROUNDS - 1])));
        let median: &mut [Duration] = &mut rounds[ROUNDS / 2];
        let ratio = format!("{:.2}", *first.get_or_insert(rate(median)) / rate(median));
        report::row(&[
            contender.name,
            &count(rate(median)),
            &spread,
            &time(percentile(median, 0.99)),
            &time(cost),
            &ratio,
        ]);
    }
    Ok(queries().await? - queries_before)
}
