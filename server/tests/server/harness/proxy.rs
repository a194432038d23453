//! A TCP proxy in front of the test's PostgreSQL, which can cut the link.

use std::time::Duration;

use tokio::net::{TcpListener, TcpStream};
use tokio::sync::watch;
use tokio::task::{JoinHandle, JoinSet};
use url::Url;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Link {
    Up,
    /// Open connections are closed, and so is each new one.
    Refusing,
    /// Open and new connections go silent and stay so, as after a failover that left the old host dark.
    Hung,
}

pub struct Proxy {
    /// The database's URL by way of the proxy.
    pub url: String,
    link: watch::Sender<Link>,
    task: JoinHandle<()>,
}

impl Proxy {
    pub async fn to(database: &str) -> Self {
        Self::slow_to_connect(database, Duration::ZERO).await
    }

    /// Each new connection waits for `delay` before it reaches the database.
    pub async fn slow_to_connect(database: &str, delay: Duration) -> Self {
        let mut url = Url::parse(database).unwrap();
        let upstream = format!("{}:{}", url.host_str().unwrap(), url.port().unwrap_or(5432));
        let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
        url.set_host(Some("127.0.0.1")).unwrap();
        url.set_port(Some(listener.local_addr().unwrap().port())).unwrap();

        let (link, state) = watch::channel(Link::Up);
        let task = tokio::spawn(async move {
            let mut relays = JoinSet::new();
            while let Ok((client, _)) = listener.accept().await {
                relays.spawn(relay(client, upstream.clone(), delay, state.clone()));
            }
        });
        Self { url: url.into(), link, task }
    }

    pub fn set(&self, link: Link) {
        self.link.send_replace(link);
    }
}

impl Drop for Proxy {
    fn drop(&mut self) {
        self.task.abort();
    }
}

async fn relay(mut client: TcpStream, upstream: String, delay: Duration, mut state: watch::Receiver<Link>) {
    let forward = async {
        tokio::time::sleep(delay).await;
        let mut server = TcpStream::connect(upstream).await?;
        client.set_nodelay(true).and(server.set_nodelay(true))?;
        tokio::io::copy_bidirectional(&mut client, &mut server).await
    };
    let hung = tokio::select! {
        biased;
        cut = state.wait_for(|link| *link != Link::Up) => cut.is_ok_and(|link| *link == Link::Hung),
        _ = forward => false,
    };
    if hung {
        std::future::pending::<()>().await;
    }
}
