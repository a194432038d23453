//! A Cerbos server on loopback, with one policy for each right and its telemetry off.

use std::net::{SocketAddr, TcpListener};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;

use anyhow::{Result, bail};
use serde_json::{Value, json};
use tempfile::TempDir;

use crate::grantline_process::client;
use crate::process::Process;
use crate::workload::Workload;

pub struct Cerbos {
    pub process: Process,
    pub address: String,
    _folder: TempDir,
}

pub async fn start(binary: &Path, workload: Workload) -> Result<Cerbos> {
    let folder = TempDir::new()?;
    let policies = folder.path().join("policies");
    std::fs::create_dir(&policies)?;
    for right in 0..workload.rights() {
        let roles = (0..workload.roles()).filter(|role| workload.role(*role).grants.contains(&right));
        let roles: Vec<String> = roles.map(|role| format!("role{role}")).collect();
        let rules: Value = json!([{ "actions": ["read"], "effect": "EFFECT_ALLOW", "roles": roles }]);
        let policy: Value = json!({
            "apiVersion": "api.cerbos.dev/v1",
            "resourcePolicy": { "resource": format!("data{right}"), "version": "default", "rules": rules },
        });
        std::fs::write(policies.join(format!("data{right}.json")), policy.to_string())?;
    }
    let listeners: [TcpListener; 2] = [TcpListener::bind("127.0.0.1:0")?, TcpListener::bind("127.0.0.1:0")?];
    let (http, grpc): (SocketAddr, SocketAddr) = (listeners[0].local_addr()?, listeners[1].local_addr()?);
    drop(listeners);
    let settings: Value = json!({
        "server": { "httpListenAddr": http, "grpcListenAddr": grpc, "metricsEnabled": false },
        "storage": { "driver": "disk", "disk": { "directory": policies } },
        "telemetry": { "disabled": true },
    });
    let file = folder.path().join("cerbos.yaml");
    std::fs::write(&file, settings.to_string())?;
    let mut command = Command::new(binary);
    command.args(["server", "--log-level", "error", "--config"]).arg(file).env("CERBOS_NO_TELEMETRY", "1");
    let process = Process::start(command.stdout(Stdio::null()))?;
    for _ in 0..600 {
        let health = client()?.get(format!("http://{http}/_cerbos/health")).send().await;
        if health.is_ok_and(|answer| answer.status().is_success()) {
            return Ok(Cerbos { process, address: http.to_string(), _folder: folder });
        }
        tokio::time::sleep(Duration::from_millis(100)).await;
    }
    bail!("Cerbos did not start")
}
