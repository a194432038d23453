//! A PostgreSQL server of one test's own, which it may configure, stop and promote.

use std::net::TcpListener;
use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempDir;

use super::Database;

pub struct Cluster {
    pub port: u16,
    pub password: String,
    home: TempDir,
}

/// A port that nothing listens on. It is below those that the system hands out, and that the scripts use.
pub fn free_port() -> u16 {
    let ports = std::iter::repeat_with(|| 10_000 + (getrandom::u32().unwrap() % 10_000) as u16);
    ports.take(100).find(|port| TcpListener::bind(("127.0.0.1", *port)).is_ok()).unwrap()
}

/// PostgreSQL and PgBouncer refuse to run as root.
pub fn is_root() -> bool {
    rustix::process::geteuid().is_root()
}

/// One of PostgreSQL's programs, from where Debian keeps them or else from the `PATH`.
pub fn postgres_program(name: &str) -> PathBuf {
    let versions = std::fs::read_dir("/usr/lib/postgresql").into_iter().flatten();
    let folders = versions.map(|version| version.unwrap().path().join("bin"));
    folders.filter(|folder| folder.join("initdb").exists()).max().unwrap_or_default().join(name)
}

impl Cluster {
    pub fn running() -> Self {
        let cluster = Self::stopped();
        cluster.start();
        cluster
    }

    pub fn stopped() -> Self {
        let cluster = Self::without_data(format!("{:016x}", getrandom::u64().unwrap()));
        std::fs::write(cluster.path("password"), &cluster.password).unwrap();
        cluster.run(
            postgres_program("initdb"),
            "-D data -U grantline -A md5 --pwfile password -E UTF8 --locale C -N",
        );
        cluster
    }

    /// A stopped copy, which streams this cluster's changes once it is started.
    pub fn standby(&self) -> Self {
        let standby = Self::without_data(self.password.clone());
        let arguments = format!("-D data --write-recovery-conf -c fast -N -d {}", self.url("postgres"));
        standby.run(postgres_program("pg_basebackup"), &arguments);
        standby
    }

    fn without_data(password: String) -> Self {
        let home = TempDir::with_prefix_in("grantline-cluster.", "/tmp").unwrap();
        if is_root() {
            assert!(Command::new("chown").arg("nobody").arg(home.path()).status().unwrap().success());
        }
        Self { port: free_port(), password, home }
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.home.path().join(name)
    }

    pub fn url(&self, database: &str) -> String {
        format!("postgres://grantline:{}@127.0.0.1:{}/{database}", self.password, self.port)
    }

    /// The database that every cluster starts with.
    pub fn database(&self) -> Database {
        Database::at(&self.url("postgres"))
    }

    /// Adds lines to `postgresql.conf`, for the next start.
    pub fn configure(&self, lines: &str) {
        let file = self.path("data/postgresql.conf");
        std::fs::write(&file, format!("{}\n{lines}\n", std::fs::read_to_string(&file).unwrap())).unwrap();
    }

    pub fn start(&self) {
        let port = self.port;
        self.configure(&format!(
            "listen_addresses = '127.0.0.1'\nport = {port}\nunix_socket_directories = ''\nfsync = off"
        ));
        self.control("start --log log");
    }

    /// Runs `pg_ctl`, such as `stop` or `promote`, and waits until that is done.
    pub fn control(&self, arguments: &str) {
        self.run(postgres_program("pg_ctl"), &format!("{arguments} --wait -D data"));
    }

    /// Runs a program as the cluster's owner, in its folder.
    pub fn run(&self, program: impl AsRef<Path>, arguments: &str) {
        let output = self.command(program.as_ref(), arguments).output().unwrap();
        let log = std::fs::read_to_string(self.path("log")).unwrap_or_default();
        assert!(output.status.success(), "{:?} {arguments}: {output:?}\n{log}", program.as_ref());
    }

    fn command(&self, program: &Path, arguments: &str) -> Command {
        let mut command = Command::new(if is_root() { Path::new("runuser") } else { program });
        if is_root() {
            command.args(["-u", "nobody", "--"]).arg(program);
        }
        command.args(arguments.split_whitespace()).current_dir(self.home.path());
        command
    }
}

impl Drop for Cluster {
    fn drop(&mut self) {
        // It may be stopped already.
        let _ = self.command(&postgres_program("pg_ctl"), "stop -m immediate -D data").output();
    }
}
