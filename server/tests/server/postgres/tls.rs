//! Certificates are checked when libpq checks them.

use tokio::process::Command;

use crate::harness::*;

/// It takes only TLS, and its certificate is for 127.0.0.1, from `right.crt`. `wrong.crt` is another root.
fn cluster_with_tls() -> Cluster {
    let cluster = Cluster::stopped();
    let certificate = |name: &str, more: &str| {
        let new = "req -x509 -days 2 -nodes -newkey ec -pkeyopt ec_paramgen_curve:prime256v1";
        cluster.run("openssl", &format!("{new} -subj /CN={name} -keyout {name}.key -out {name}.crt {more}"));
    };
    certificate("right", "");
    certificate("wrong", "");
    certificate(
        "server",
        "-CA right.crt -CAkey right.key -addext subjectAltName=IP:127.0.0.1 -addext basicConstraints=CA:FALSE",
    );
    std::fs::write(cluster.path("data/pg_hba.conf"), "hostssl all all 127.0.0.1/32 md5\n").unwrap();
    cluster.configure("ssl = on\nssl_cert_file = '../server.crt'\nssl_key_file = '../server.key'");
    cluster.start();
    cluster
}

#[tokio::test]
#[ignore = "needs PostgreSQL and OpenSSL"]
async fn a_certificate_is_checked_as_libpq_checks_it() {
    let cluster = cluster_with_tls();
    let database = cluster.database();
    database.import(ROBOT_AND_MAYA).await;
    let connect = async |command: &mut Command, variables: &[(&str, &str)]| {
        let home = cluster.path("");
        run(command.current_dir(&home).env("HOME", &home).envs(variables.iter().copied()), "").await
    };
    let ours = async |settings: &str, variables: &[(&str, &str)], refusal: &str| {
        let url = format!("{}?{settings}", database.url);
        let output = connect(&mut database.command(&["export", "--database", &url]), variables).await;
        let is_as_expected = if refusal.is_empty() {
            output.code == 0
        } else {
            output.code == 2 && output.stderr.contains(refusal)
        };
        assert!(is_as_expected, "{settings} {variables:?}: {output:?}");
    };
    let both = async |settings: &str, variables: &[(&str, &str)], refusal: &str| {
        ours(settings, variables, refusal).await;
        let mut psql = Command::new(postgres_program("psql"));
        let output =
            connect(psql.args(["-Xc", "SELECT 1", &format!("{}?{settings}", database.url)]), variables).await;
        assert_eq!(output.code == 0, refusal.is_empty(), "psql with {settings} {variables:?}: {output:?}");
    };

    for (settings, refusal) in [
        ("sslmode=disable", "no encryption"),
        ("sslmode=allow", ""),
        ("sslmode=require", ""),
        ("sslmode=require&sslrootcert=right.crt", ""),
        ("sslmode=require&sslrootcert=wrong.crt", "UnknownIssuer"),
        ("sslmode=verify-ca", "needs sslrootcert"),
        ("sslmode=verify-ca&sslrootcert=right.crt&host=other.test&hostaddr=127.0.0.1", ""),
        (
            "sslmode=verify-full&sslrootcert=right.crt&host=other.test&hostaddr=127.0.0.1",
            "not valid for name",
        ),
        ("sslmode=verify-full&sslrootcert=right.crt", ""),
        ("sslmode=verify-full&sslrootcert=wrong.crt", "UnknownIssuer"),
        ("sslmode=verify-full&sslrootcert=missing.crt", "missing.crt"),
        ("sslmode=verify-full&sslrootcert=password", "holds no PEM certificate"),
        ("sslmode=verify-full", "UnknownIssuer"),
        ("sslMode=verify-full", "write sslmode"),
    ] {
        both(settings, &[], refusal).await;
    }
    both("", &[("PGSSLMODE", "require"), ("PGSSLROOTCERT", "wrong.crt")], "UnknownIssuer").await;
    both("", &[("PGSSLMODE", "verify_full")], "sslmode must be").await;

    // The system's roots, which libpq takes only from version 16.
    for settings in ["sslmode=verify-full", "sslrootcert=system"] {
        ours(settings, &[("SSL_CERT_FILE", "right.crt")], "").await;
        ours(settings, &[("SSL_CERT_FILE", "wrong.crt")], "UnknownIssuer").await;
    }

    std::fs::create_dir(cluster.path(".postgresql")).unwrap();
    for (root, refusal) in [("wrong.crt", "UnknownIssuer"), ("right.crt", "")] {
        std::fs::copy(cluster.path(root), cluster.path(".postgresql/root.crt")).unwrap();
        both("sslmode=require", &[], refusal).await;
    }
}
