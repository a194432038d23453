//! The signing keys.

use super::*;

async fn published(server: &Server) -> Vec<Value> {
    let set = get(&server.anonymous(), "/oauth/keys").await;
    set["keys"].as_array().unwrap().iter().map(|key| key["kid"].clone()).collect()
}

#[tokio::test]
async fn instances_share_one_key_which_is_rotated_with_an_overlap() {
    let site = Site::start().await;
    let (other, maya) = (Server::start(&site.db).await, site.server.sign_in("maya").await);
    let signer = async || part(&site.tokens(&maya, "").await, 0)["kid"].clone();
    assert!(site.db.column("SELECT id FROM signing_key").await.is_empty());
    let (first, there) = tokio::join!(published(&site.server), published(&other));
    assert_eq!([&first, &there], [&vec![signer().await]; 2]);

    site.db.ok(&["rotate-signing-key"]).await;
    let both = published(&other).await;
    assert_eq!([&both[1], &signer().await], [&first[0]; 2]);
    let pass = |seconds: u32| {
        format!("UPDATE signing_key SET signs_from = signs_from - {seconds}, expires = expires - {seconds}")
    };
    site.db.execute(&pass(600)).await;
    assert_eq!((&signer().await, &published(&other).await), (&both[0], &both));
    site.db.execute(&pass(7 * 24 * 3600)).await;
    assert_eq!(published(&other).await, both[..1]);

    site.db.ok(&["rotate-signing-key", "--revoke"]).await;
    assert_eq!(published(&other).await, [signer().await]);
    assert!(!both.contains(&signer().await));
    assert!(site.robot.text("/v1/audit").await.contains("withdraw all others"));
}

#[tokio::test]
async fn a_secret_key_seals_old_and_new_keys_and_takes_them_along_when_it_is_forgotten() {
    let mut site = Site::start().await;
    site.db.file("key", [7; 32]);
    let (first, maya) = (published(&site.server).await, site.server.sign_in("maya").await);
    let plain = site.db.column("SELECT secret FROM signing_key").await.remove(0);

    site.server.kill().await;
    site.server = Server::start_with(&site.db, &["--secret-key-file", "key"]).await;
    assert_eq!(part(&site.tokens(&maya.at(&site.server), "").await, 0)["kid"], first[0]);
    for file in std::fs::read_dir(site.db.folder()).unwrap().map(|file| file.unwrap().path()) {
        assert!(
            !String::from_utf8_lossy(&std::fs::read(&file).unwrap()).contains(&plain[500..560]),
            "{file:?}"
        );
    }
    assert!(site.db.run(&["rotate-signing-key"]).await.stderr.contains("the secret key is missing"));
    site.db.ok(&["rotate-signing-key", "--secret-key-file", "key"]).await;
    assert_eq!(site.db.column("SELECT id FROM signing_key WHERE secret LIKE 'sealed:%'").await.len(), 2);

    site.db.ok(&["forget-secret-key", "--clear-second-factors"]).await;
    site.server = Server::start(&site.db).await;
    assert_ne!(part(&site.tokens(&maya.at(&site.server), "").await, 0)["kid"], first[0]);
}
