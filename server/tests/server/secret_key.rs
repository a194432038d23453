//! `--secret-key-file`.

use crate::harness::*;

#[tokio::test]
async fn a_key_encrypts_what_is_there_and_is_needed_from_then_on() {
    let database = Database::with_admin("").await;
    database.file("key", [7; 32]);
    database.file("other", [8; 32]);
    let mut plain = Server::start(&database).await;
    let admin = plain.sign_in("admin").await;
    admin.text("/account/second-factor").await;
    let totp_key = database.column("SELECT secret FROM second_factor").await.remove(0);
    plain.kill().await;

    let server = Server::spawn(database.command(&["serve"]).env("GRANTLINE_SECRET_KEY_FILE", "key")).await;
    assert!(admin.at(&server).text("/account/second-factor").await.contains(&totp_key));
    assert!(!database.column("SELECT secret FROM second_factor").await[0].contains(&totp_key));
    for file in std::fs::read_dir(database.folder()).unwrap().map(|file| file.unwrap().path()) {
        assert!(!String::from_utf8_lossy(&std::fs::read(&file).unwrap()).contains(&totp_key), "{file:?}");
    }

    for (arguments, cause) in [
        ("serve --listen 127.0.0.1:0", "the secret key is missing: start with --secret-key-file"),
        ("serve --listen 127.0.0.1:0 --secret-key-file other", "the secret key is wrong"),
        ("serve --listen 127.0.0.1:0 --secret-key-file absent", "cannot use the secret key file absent"),
        ("--secret-key-file other export", "the secret key is wrong"),
        ("forget-secret-key", "--clear-second-factors"),
    ] {
        let output = database.run(&arguments.split(' ').collect::<Vec<_>>()).await;
        assert!(output.code == 2 && output.stdout.is_empty() && output.stderr.contains(cause), "{output:?}");
    }
    assert_eq!(database.ok(&["export"]).await, database.ok(&["export", "--secret-key-file", "key"]).await);

    database.ok(&["forget-secret-key", "--clear-second-factors"]).await;
    Server::start_with(&database, &["--secret-key-file", "other"]).await.sign_in("admin").await;
}
