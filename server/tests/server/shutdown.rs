//! SIGTERM.

use tokio::net::TcpStream;

use crate::harness::*;

#[tokio::test]
async fn a_request_in_flight_is_finished_and_no_new_one_is_taken() {
    let database = Database::with_admin(ROBOT_AND_MAYA).await;
    let mut server = Server::start_with(&database, &["--request-timeout", "10m"]).await;
    let bearer =
        format!("Authorization: Bearer {}", server.token("robot", &database.secret("robot").await).await);
    let table = "id,grants\nnoah,orders:read\n";
    let length = format!("Content-Length: {}", table.len());
    let idle = Raw::connect(&server).await;
    let mut slow =
        Raw::post_and_pause(&server, "/v1/import", &[&bearer, &length, "Content-Type: text/csv"]).await;

    server.signal("TERM").await;
    assert_eq!(idle.answer().await, "");
    eventually("the port closed", async || TcpStream::connect(server.address()).await.is_err()).await;
    slow.send(table).await;
    let answer = slow.answer().await;
    assert!(answer.starts_with("HTTP/1.1 200"), "{answer}");
    assert!(server.ended().await.success());
    assert_eq!(database.ok(&["rights", "noah"]).await, "orders:read\n");
}

#[tokio::test]
async fn a_request_that_never_ends_does_not_hold_the_server() {
    let database = Database::with_admin(ROBOT_AND_MAYA).await;
    let token = Server::start(&database).await.token("robot", &database.secret("robot").await).await;
    let mut server = Server::start_with(&database, &["--request-timeout", "2s"]).await;
    let headers =
        [&format!("Authorization: Bearer {token}"), "Content-Length: 100", "Content-Type: text/csv"];
    let _stuck = Raw::post_and_pause(&server, "/v1/import", &headers).await;
    server.signal("TERM").await;
    assert!(server.ended().await.success());
    assert!(server.log().contains("were dropped"));
}
