//! Starting: flags, the set-up link, and what stops a start.

use std::net::TcpListener;

use crate::harness::*;

async fn refused(database: &Database, arguments: &[&str], cause: &str) -> Output {
    let output = run(database.command(arguments).env("GRANTLINE_LISTEN", "127.0.0.1:0"), "").await;
    assert_eq!((output.code, output.stdout.as_str()), (2, ""), "{arguments:?}: {output:?}");
    assert!(output.stderr.contains(cause), "{arguments:?}: {output:?}");
    output
}

fn files(folder: &std::path::Path) -> usize {
    folder.read_dir().unwrap().count()
}

#[tokio::test]
async fn a_port_in_use_is_named_and_no_database_is_created() {
    let taken = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = taken.local_addr().unwrap().to_string();
    let database = Database::sqlite();
    for flag in ["--listen", "--metrics-listen"] {
        let output = refused(&database, &["serve", flag, &address], &address).await;
        assert!(output.stderr.contains("in use"), "{output:?}");
        assert_eq!(files(database.folder()), 0);
    }
}

#[tokio::test]
async fn a_file_that_is_no_database_is_refused_and_left_alone() {
    let database = Database::sqlite();
    let notes = "Somebody's notes. ".repeat(100);
    let path = database.file("notes.txt", &notes);
    refused(&database, &["serve", "--database", "notes.txt"], "not a database").await;
    assert_eq!(std::fs::read_to_string(path).unwrap(), notes);
    refused(&database, &["serve", "--database", "no-folder/grantline.db"], "no-folder").await;
    assert_eq!(files(database.folder()), 1);
}

#[tokio::test]
async fn a_command_that_needs_a_database_creates_neither_a_file_nor_tables() {
    let (missing, empty) = (Database::sqlite(), Database::new().await);
    missing.file("table.csv", "id\nmaya\n");
    empty.file("table.csv", "id\nmaya\n");
    empty.file("test.db", "");
    for command in [
        "export",
        "check maya orders:read",
        "rights maya",
        "who-can orders:read",
        "backup copy.db",
        "import table.csv --dry-run",
        "secret robot",
        "recover-admin maya",
    ] {
        let arguments: Vec<&str> = command.split(' ').collect();
        refused(&missing, &arguments, "test.db: there is no database at that path").await;
        refused(&empty, &arguments, "it holds no Grantline tables").await;
    }
    assert_eq!((files(missing.folder()), files(empty.folder())), (1, 2));
    assert_eq!(std::fs::read(empty.folder().join("test.db")).unwrap(), b"");
}

#[tokio::test]
async fn a_database_password_is_never_printed() {
    let database = Database::sqlite();
    let proxy = Proxy::to("postgres://grantline:hidden-words@127.0.0.1/grantline").await;
    proxy.set(Link::Refusing);
    for url in
        [proxy.url.clone(), proxy.url.replace("postgres:", "mysql:"), proxy.url.replace("127.0.0.1", "[")]
    {
        let output = refused(&database, &["serve", "--database", &url], "error: ").await;
        assert!(!output.stderr.contains("hidden-words"), "{output:?}");
    }
    let help = run(grantline().args(["serve", "--help"]).env("GRANTLINE_DATABASE", &proxy.url), "").await;
    assert!(help.stdout.contains("GRANTLINE_DATABASE") && !help.stdout.contains("hidden-words"), "{help:?}");
}

#[tokio::test]
async fn a_database_from_a_newer_version_is_refused_unchanged() {
    let database = Database::with_admin("").await;
    let before = database.ok(&["export"]).await;
    database
        .execute("INSERT INTO grantline_migrations (version, applied_at) VALUES ('m9999_future', 1)")
        .await;
    refused(&database, &["serve"], "newer").await;
    refused(&database, &["tenant", "add", "acme"], "newer").await;
    database.execute("DELETE FROM grantline_migrations WHERE version = 'm9999_future'").await;
    assert_eq!(database.ok(&["export"]).await, before);
    assert_eq!(database.column("SELECT name FROM tenant").await, ["default"]);
}

#[tokio::test]
async fn a_bad_flag_says_what_to_write() {
    let database = Database::sqlite();
    for (flag, value, advice) in [
        ("--public-url", "access.example.com", "such as https://"),
        ("--trusted-proxies", "127.0.0.1,nginx", "such as 10.0.0.0/8"),
        ("--session-idle", "30", "such as 90s"),
        ("--session-max", "0s", "from 1s"),
        ("--listen", "3000", "cannot listen on 3000"),
    ] {
        refused(&database, &["serve", flag, value], advice).await;
    }
    assert_eq!(files(database.folder()), 0);
}

#[tokio::test]
async fn every_flag_of_serve_is_an_environment_variable_and_is_documented() {
    let help = run(grantline().args(["serve", "-h"]), "").await.stdout;
    let manual = manual("deployment");
    let flags: Vec<&str> =
        help.lines().filter_map(|line| line.trim().strip_prefix("--")?.split(' ').next()).collect();
    assert!(flags.contains(&"listen"), "{help}");
    for flag in flags.into_iter().filter(|flag| *flag != "tenant") {
        assert!(help.contains(&format!("GRANTLINE_{}", flag.to_uppercase().replace('-', "_"))), "--{flag}");
        assert!(manual.contains(&format!("| `--{flag}")), "--{flag} is not in docs/deployment.md");
    }
}

#[tokio::test]
async fn the_set_up_link_follows_the_public_url_and_stays_out_of_the_log() {
    let database = Database::new().await;
    let server =
        Server::start_with(&database, &["--public-url", "https://access.test/", "--log-level", "debug"])
            .await;
    let path = server.link("/setup").unwrap().strip_prefix("https://access.test").unwrap();
    assert_eq!(server.anonymous().status(path).await, 200);
    assert!(server.log().contains("/setup"));
    assert!(!server.log().contains(path.strip_prefix("/setup?token=").unwrap()));

    let settled = Database::with_admin("").await;
    assert_eq!(Server::start(&settled).await.link("/setup"), None);
}

#[tokio::test]
async fn the_demo_never_opens_the_real_database_and_leaves_nothing() {
    let database = Database::with_admin("").await;
    let before = database.ok(&["export"]).await;
    let mut server = Server::spawn(database.command(&["serve"]).env("GRANTLINE_DEMO", "1")).await;
    assert_eq!(server.anonymous().status("/demo").await, 200);
    let real_admin =
        server.anonymous().form("/api/sign_in", &[("id", "admin"), ("password", PASSWORD)]).await;
    assert_eq!(real_admin.status(), 401);
    assert_eq!(files(server.scratch.path()), 1);

    server.signal("INT").await;
    assert!(server.ended().await.success());
    assert_eq!(files(server.scratch.path()), 0);
    assert_eq!(database.ok(&["export"]).await, before);
}

#[tokio::test]
async fn completions_know_the_commands_and_touch_no_database() {
    let database = Database::sqlite();
    for shell in ["bash", "zsh", "fish"] {
        let script = database.ok(&["completions", shell]).await;
        assert!(script.contains("recover-admin") && script.contains("public-url"), "{shell}");
    }
    assert_eq!(files(database.folder()), 0);
}
