//! What one caller's heavy work costs the others: decisions beside pages and imports, a delegated
//! admin's edit of a wide role, and many uploads at once.

use std::fmt::Write;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use reqwest::Client;
use serde_json::{Value, json};
use tokio::task::JoinSet;

use crate::console::propose;
use crate::grantline_process::{Database, Grantline, Server, client};
use crate::load::{Exchange, drive};
use crate::report::{self, count, megabytes, percentile, time};
use crate::workload::{Question, Workload};

const WORKLOAD: Workload = Workload::plain(100_000);
const ALONE: Duration = Duration::from_secs(5);
/// Long enough for a whole import beside everything else.
const CROWDED: Duration = Duration::from_secs(45);

pub async fn run(grantline: &Grantline) -> Result<()> {
    decisions(grantline).await?;
    report::heading("One caller's heavy work", &["Work", "Time", "Server's peak memory"]);
    delegated_edit(grantline).await?;
    uploads(grantline, "Ten console uploads of 5 MB at once, each to its preview", 10, 450_000).await?;
    uploads(grantline, "One console upload of 1,000,000 rows, to its preview", 1, 1_000_000).await
}

/// `users` users in role Staff, which grants `rights` rights.
fn wide_role(users: usize, rights: usize) -> Result<(String, String)> {
    let codes: String = (0..rights).map(|right| format!("wide{right}")).collect::<Vec<String>>().join(",");
    let mut table = format!("type,id,roles,grants,denials\nrole,Staff,,\"{codes}\",\n");
    (0..users).try_for_each(|user| writeln!(table, "user,staff{user},Staff,,"))?;
    Ok((table, codes))
}

async fn decisions(grantline: &Grantline) -> Result<()> {
    let database: Database = grantline.with(WORKLOAD)?;
    let (table, codes) = wide_role(10_000, 700)?;
    database.run(&["import", "-"], &format!("{table}role,Muted,,,\"{codes}\"\nrole,Staff,Muted,,\n"))?;
    let server: Server = database.serve()?;
    let headers: String = format!(
        "Authorization: Bearer {}\r\nContent-Type: application/json\r\n",
        server.token(&database).await?
    );
    let exchange = |question: &Question| {
        let body: Value = json!({
            "subject": { "type": "user", "id": *question.user },
            "action": { "name": "read" },
            "resource": { "type": question.resource, "id": "1" },
        });
        let answer: &str = if question.expected { r#"{"decision":true}"# } else { r#"{"decision":false}"# };
        Exchange::new("POST /access/v1/evaluation", &headers, &body.to_string(), 200, answer)
    };
    let exchanges: Arc<[Exchange]> = WORKLOAD.questions(50_000).iter().map(exchange).collect();
    report::heading("Decisions beside heavy work", &["", "Requests/s", "p99", "Slowest"]);
    let measure = async |name: &str, length: Duration| -> Result<()> {
        let mut times: Vec<Duration> = drive(&server.banner.address, &exchanges, length).await?;
        let rate: String = count(times.len() as f64 / length.as_secs_f64());
        report::row(&[name, &rate, &time(percentile(&mut times, 0.99)), &time(percentile(&mut times, 1.0))]);
        Ok(())
    };
    measure("Alone", ALONE).await?;

    let browser: Client = server.sign_in().await?;
    let preview: String = propose(&server, &browser, "Staff").await?;
    let stop: Arc<AtomicBool> = Arc::default();
    let mut crowd: JoinSet<Result<(&str, usize)>> = JoinSet::new();
    for (name, path) in [
        ("Overview", "/admin"),
        ("Overview", "/admin"),
        ("a role's page", "/admin/role?id=Staff"),
        ("a preview", &preview),
        ("the access export", "/admin/access.csv"),
    ] {
        let (browser, url) = (browser.clone(), server.url(path));
        crowd.spawn(repeat(name, stop.clone(), move |_| browser.get(&url)));
    }
    let (importer, url) = (browser.clone(), server.url("/v1/import"));
    crowd.spawn(repeat("an import of 100,000 users", stop.clone(), move |round| {
        let rows: String =
            (0..100_000).map(|user| format!("new{round}-{user},role{}\n", user / 10)).collect();
        importer.post(&url).body(format!("id,roles\n{rows}"))
    }));
    measure("Beside the heavy work", CROWDED).await?;
    stop.store(true, Ordering::Relaxed);
    let mut done: Vec<String> = Vec::new();
    while let Some(finished) = crowd.join_next().await {
        let (name, times): (&str, usize) = finished??;
        done.push(format!("{name} {times}"));
    }
    done.sort();
    println!("\nBegun in those {}, and all answered: {}.", time(CROWDED), done.join(", "));
    Ok(())
}

/// Sends one request after another until `stop`, and counts them.
async fn repeat(
    name: &'static str,
    stop: Arc<AtomicBool>,
    request: impl Fn(usize) -> reqwest::RequestBuilder,
) -> Result<(&'static str, usize)> {
    let mut round: usize = 0;
    while !stop.load(Ordering::Relaxed) {
        let mut response: reqwest::Response =
            request(round).send().await?.error_for_status().context(name)?;
        while response.chunk().await?.is_some() {}
        round += 1;
    }
    Ok((name, round))
}

async fn delegated_edit(grantline: &Grantline) -> Result<()> {
    let database: Database = grantline.empty()?;
    let (table, _) = wide_role(20_000, 2_000)?;
    database.run(&["import", "-"], &format!("{table}client,lead,Staff,console:roles,\n"))?;
    let server: Server = database.serve()?;
    let token: String = server.token_of(&database, "lead").await?;
    let mut times: Vec<Duration> = Vec::new();
    for right in 0..10 {
        let table = format!("type,id,denials\nrole,Staff,wide{right}\n");
        let request = client()?.post(server.url("/v1/import")).bearer_auth(&token).body(table);
        let started = Instant::now();
        let answer: Value = request.send().await?.error_for_status()?.json().await?;
        times.push(started.elapsed());
        ensure!(answer["updated"] == 1, "the role was not edited: {answer}");
    }
    let name: &str =
        "A delegated admin takes a right from a role of 20,000 users and 2,000 rights (slowest of 10)";
    report::row(&[name, &time(percentile(&mut times, 1.0)), &megabytes(server.process.peak_resident()?)]);
    Ok(())
}

async fn uploads(grantline: &Grantline, name: &str, at_once: usize, rows: usize) -> Result<()> {
    let database: Database = grantline.empty()?;
    let server: Server = database.serve()?;
    let browser: Client = server.sign_in().await?;
    let table: String = (0..rows).map(|user| format!("user{user:06}\n")).collect();
    let part = |disposition: &str, value: &str| {
        format!("--cut\r\nContent-Disposition: form-data; {disposition}\r\n\r\n{value}\r\n")
    };
    let form: String = part("name=\"basis[tenant]\"", "default")
        + part("name=\"file\"; filename=\"users.csv\"", &format!("id\n{table}")).as_str()
        + "--cut--\r\n";
    let started = Instant::now();
    let mut all: JoinSet<reqwest::Result<reqwest::Response>> = JoinSet::new();
    for _ in 0..at_once {
        let request = browser.post(server.url("/admin/import")).header("accept", "application/json");
        all.spawn(
            request.header("content-type", "multipart/form-data; boundary=cut").body(form.clone()).send(),
        );
    }
    for response in all.join_all().await {
        let outcome: Value = response?.error_for_status()?.json().await?;
        let path: &str =
            outcome["destination"]["page"].as_str().with_context(|| format!("no preview in {outcome}"))?;
        let page: String = browser.get(server.url(path)).send().await?.error_for_status()?.text().await?;
        ensure!(page.contains(&count(rows as f64)), "the preview does not count the rows");
    }
    report::row(&[name, &time(started.elapsed()), &megabytes(server.process.peak_resident()?)]);
    Ok(())
}
