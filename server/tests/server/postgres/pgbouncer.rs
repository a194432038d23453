//! Behind PgBouncer, with its default settings.

use std::path::Path;
use std::process::Stdio;

use tokio::net::TcpStream;
use tokio::process::Command;

use super::assert_refused;
use crate::harness::*;

#[tokio::test]
#[ignore = "needs PostgreSQL and PgBouncer"]
async fn session_mode_works_and_transaction_mode_is_refused() {
    let (cluster, port) = (Cluster::running(), free_port());
    let target = format!("host=127.0.0.1 port={} dbname=postgres", cluster.port);
    let settings = format!(
        "[databases]\nby_session = {target} pool_mode=session\nby_transaction = {target} pool_mode=transaction\n\
         [pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = {port}\nunix_socket_dir =\nauth_file = users\n"
    );
    std::fs::write(cluster.path("pgbouncer.ini"), settings).unwrap();
    std::fs::write(cluster.path("users"), format!("\"grantline\" \"{}\"\n", cluster.password)).unwrap();
    let program = Some("/usr/sbin/pgbouncer").filter(|path| Path::new(path).exists()).unwrap_or("pgbouncer");
    let mut command = Command::new(program);
    command.args(is_root().then_some("--user=nobody")).arg("pgbouncer.ini").current_dir(cluster.path(""));
    let _pgbouncer = command.stderr(Stdio::null()).kill_on_drop(true).spawn().unwrap();
    eventually("PgBouncer listened", async || TcpStream::connect(("127.0.0.1", port)).await.is_ok()).await;
    let url = |name: &str| format!("postgres://grantline:{}@127.0.0.1:{port}/{name}", cluster.password);

    for options in ["", "?statement-cache-capacity=0"] {
        assert_refused(&(url("by_transaction") + options), "set pool_mode = session").await;
    }

    let database = Database::at(&url("by_session"));
    database.import(ROBOT_AND_MAYA).await;
    let server = Server::start(&database).await;
    let robot = server.bearer(&database, "robot").await;
    assert_eq!(robot.import("id,grants\n林,orders:read\n").send().await.unwrap().status(), 200);
    assert_eq!(database.ok(&["who-can", "orders:read"]).await, "maya\n林\n");
    database.import("id,denials\nmaya,orders:read\n").await;
    eventually("the denial arrived", async || robot.decide("maya", "orders:read").await == Ok(false)).await;
}
