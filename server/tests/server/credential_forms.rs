//! The console's forms for passwords, secrets and sessions.

use crate::harness::*;

async fn revision(database: &Database) -> String {
    database.column("SELECT CAST(revision AS TEXT) FROM tenant WHERE name = 'default'").await.remove(0)
}

#[tokio::test]
async fn each_is_stale_for_an_account_that_is_newer_than_its_page() {
    let database = Database::with_admin("").await;
    let seen = revision(&database).await;
    database.import(ROBOT_AND_MAYA).await;
    let server = Server::start(&database).await;
    let admin = server.sign_in("admin").await;
    let send = async |function: &str, id: &str, revision: &str| {
        let basis = [("basis[tenant]", "default"), ("basis[revision]", revision)];
        let form = [&basis[..], &[("id", id), ("password", PASSWORD), ("handle", "none")]].concat();
        admin.form(&format!("/api/{function}"), &form).await.status()
    };
    for (function, id, when_fresh) in [
        ("reset_password", "maya", 200),
        ("clear_second_factor", "maya", 200),
        ("issue_secret", "robot", 200),
        ("revoke_secret", "robot", 404),
        ("end_sessions", "robot", 404),
    ] {
        assert_eq!(send(function, id, &seen).await, 409, "{function}");
        assert_eq!(send(function, id, &revision(&database).await).await, when_fresh, "{function}");
    }

    assert!(admin.text("/admin/user?id=maya").await.contains("Valid until"));
    database.execute("UPDATE password SET expires = 1 WHERE expires > 0").await;
    assert!(admin.text("/admin/user?id=maya").await.contains("Expired"));
    let refused = server.anonymous().form("/api/sign_in", &[("id", "maya"), ("password", PASSWORD)]).await;
    assert_eq!(refused.status(), 403);
    assert!(refused.text().await.unwrap().contains("temporary password has expired"));
}

#[tokio::test]
async fn the_button_and_the_command_end_all_sessions_and_tokens_of_one_tenant_everywhere() {
    let database = Database::with_admin(ROBOT_AND_MAYA).await;
    database.ok(&["tenant", "add", "acme"]).await;
    for (arguments, input) in [(["import", "-"], "id\nana\n"), (["password", "ana"], PASSWORD)] {
        let output = database.run_with_input(&[&arguments[..], &["--tenant", "acme"]].concat(), input).await;
        assert_eq!(output.code, 0, "{output:?}");
    }
    let secret = database.secret("robot").await;
    let (first, second) = tokio::join!(Server::start(&database), Server::start(&database));
    let ana = first.anonymous();
    ana.form("/api/sign_in", &[("tenant", "acme"), ("id", "ana"), ("password", PASSWORD)]).await;

    for by_command in [false, true] {
        let (admin, elsewhere) = (first.sign_in("admin").await, second.sign_in("admin").await);
        let robot = second.anonymous().with_token(&second.token("robot", &secret).await);
        for caller in [&admin, &elsewhere, &robot] {
            assert_eq!(caller.status("/v1/export").await, 200);
        }
        if by_command {
            database.ok(&["end-all-sessions"]).await;
        } else {
            let basis = [("basis[tenant]", "default"), ("basis[revision]", "1")];
            assert_eq!(admin.form("/api/end_all_sessions", &basis).await.status(), 200);
        }
        for caller in [&admin, &elsewhere, &robot] {
            eventually("it is signed out", async || caller.status("/v1/export").await == 401).await;
        }
        assert_eq!(ana.status("/account").await, 200);
    }
    assert_eq!(
        database.column("SELECT origin FROM audit WHERE summary LIKE '%everyone%' ORDER BY id").await,
        ["127.0.0.1", "command line"]
    );
}
