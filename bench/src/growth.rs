//! Import, start and memory as the directory grows.

use anyhow::{Result, ensure};
use serde_json::{Value, json};

use crate::grantline_process::{Database, Grantline, Server, client};
use crate::report::{self, megabytes, time};
use crate::workload::{Question, Workload};

pub async fn run(grantline: &Grantline) -> Result<()> {
    report::heading(
        "Growth, on SQLite",
        &["Users", "Import", "Import's peak memory", "Start", "Server's memory"],
    );
    let server: Server = grantline.empty()?.serve()?;
    report::row(&["none", "", "", &time(server.start_time), &megabytes(server.process.resident()?)]);
    drop(server);
    for workload in [10_000, 100_000, 1_000_000].map(Workload::plain).into_iter().chain([Workload::HARD]) {
        let database: Database = grantline.empty()?;
        let (import_time, import_memory) = database.import(workload)?;
        let server: Server = database.serve()?;
        verify(&server, &database, &workload.questions(1_000)).await?;
        let memory: String = megabytes(server.process.resident()?);
        report::row(&[
            &workload.name(),
            &time(import_time),
            &megabytes(import_memory),
            &time(server.start_time),
            &memory,
        ]);
    }
    Ok(())
}

async fn verify(server: &Server, database: &Database<'_>, questions: &[Question]) -> Result<()> {
    let item = |question: &Question| json!({ "subject": { "type": "user", "id": *question.user }, "resource": { "type": question.resource, "id": "1" } });
    let batch: Value =
        json!({ "action": { "name": "read" }, "evaluations": questions.iter().map(item).collect::<Value>() });
    let request =
        client()?.post(server.url("/access/v1/evaluations")).bearer_auth(server.token(database).await?);
    let answer: Value = request.json(&batch).send().await?.error_for_status()?.json().await?;
    let expected: Value = questions.iter().map(|question| json!({ "decision": question.expected })).collect();
    ensure!(answer["evaluations"] == expected, "the server's answers are wrong");
    Ok(())
}
