//! Accepts connections, speaks HTTP/1.1 on them, and drains them at the end.

use std::convert::Infallible;
use std::net::IpAddr;
use std::pin::pin;
use std::sync::Arc;
use std::time::Duration;

use axum::body::{Body, HttpBody};
use axum::extract::Request;
use axum::response::Response;
use futures::FutureExt;
use http_body_util::BodyExt;
use hyper::body::Incoming;
use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper_util::rt::{TokioIo, TokioTimer};
use tokio::io::AsyncReadExt;
use tokio::net::{TcpListener, TcpStream};
use tokio::sync::watch;
use tokio::time::{sleep, timeout};

use super::seats::{Activity, Busy, Seat, Seats};

/// The most that a request line and its headers may hold.
const HEAD_BYTES: usize = 64 * 1024;
const ACCEPT_PAUSE: Duration = Duration::from_millis(250);
const LINGER_SILENCE: Duration = Duration::from_millis(250);
const LINGER_TIME: Duration = Duration::from_secs(5);
const FULL: &[u8] = b"HTTP/1.1 503 Service Unavailable\r\nconnection: close\r\nretry-after: 1\r\n\
    content-type: application/json\r\n\r\n\
    {\"error\":\"temporarily_unavailable\",\"error_description\":\"every connection that --max-connections allows is busy\"}";

pub struct Connections {
    /// Every listener and connection holds a receiver, so that none is left means drained.
    stopping: watch::Sender<bool>,
    request_timeout: Duration,
}

impl Connections {
    pub fn new(request_timeout: Duration) -> Self {
        Self { stopping: watch::Sender::new(false), request_timeout }
    }

    /// Serves the listener in the background, with at most `most` connections.
    pub fn accept<Answer, Pending>(&self, listener: TcpListener, most: usize, answer: Answer)
    where
        Answer: Fn(Request, IpAddr) -> Pending + Clone + Send + Sync + 'static,
        Pending: Future<Output = Response> + Send + 'static,
    {
        let mut stopping: watch::Receiver<bool> = self.stopping.subscribe();
        let seats: Arc<Seats> = Seats::new(most);
        let mut http = http1::Builder::new();
        http.timer(TokioTimer::new()).header_read_timeout(self.request_timeout);
        http.max_header_size(HEAD_BYTES).max_buf_size(2 * HEAD_BYTES);

        tokio::spawn(async move {
            loop {
                let accepted = tokio::select! {
                    accepted = listener.accept() => accepted,
                    () = stopped(&mut stopping) => return,
                };
                match accepted {
                    Ok((stream, peer)) => {
                        let peer: IpAddr = peer.ip().to_canonical();
                        let Some(seat) = seats.take() else {
                            turn_away(stream);
                            continue;
                        };
                        let activity: Arc<Activity> = seat.activity.clone();
                        let talk =
                            converse(http.clone(), stream, peer, activity, answer.clone(), stopping.clone());
                        tokio::spawn(while_seated(seat, talk));
                    }
                    Err(error) if error.kind() == std::io::ErrorKind::ConnectionAborted => {}
                    // Most likely the process is out of file descriptors, which passes as connections end.
                    Err(error) => {
                        tracing::error!(%error, "cannot accept a connection");
                        sleep(ACCEPT_PAUSE).await;
                    }
                }
            }
        });
    }

    /// Stops accepting and waits for the requests in flight. Says whether they all ended in time.
    pub async fn drain(self) -> bool {
        self.stopping.send_replace(true);
        timeout(self.request_timeout, self.stopping.closed()).await.is_ok()
    }
}

async fn stopped(stopping: &mut watch::Receiver<bool>) {
    // An error means that the sender is gone, which is a stop too.
    let _ = stopping.wait_for(|stopping| *stopping).await;
}

async fn while_seated(seat: Seat, talk: impl Future<Output = ()>) {
    tokio::select! {
        biased;
        () = talk => {}
        () = seat.activity.evicted() => {}
    }
}

/// Says why, as far as that takes no waiting.
fn turn_away(stream: TcpStream) {
    use std::io::{Read, Write};

    if let Ok(mut stream) = stream.into_std() {
        let _ = stream.write(FULL);
        // Closing with unread input would reset the connection.
        let _ = stream.read(&mut [0; 4096]);
    }
}

/// A download is in progress until its last chunk has gone.
fn busy_until_sent(response: Response, busy: Busy) -> Response {
    if response.body().size_hint().exact().is_some() {
        return response;
    }
    response.map(|body| {
        Body::new(body.map_frame(move |frame| {
            let _held: &Busy = &busy;
            frame
        }))
    })
}

async fn converse<Pending: Future<Output = Response>>(
    http: http1::Builder,
    mut stream: TcpStream,
    peer: IpAddr,
    activity: Arc<Activity>,
    answer: impl Fn(Request, IpAddr) -> Pending,
    mut stopping: watch::Receiver<bool>,
) {
    // This fails only on a socket that is already dead, which the first read finds out.
    let _ = stream.set_nodelay(true);
    let service = service_fn(move |request: Request<Incoming>| {
        let busy: Busy = activity.begin();
        answer(request.map(Body::new), peer)
            .map(|response| Ok::<_, Infallible>(busy_until_sent(response, busy)))
    });
    let outcome: hyper::Result<()> = {
        let mut connection = pin!(http.serve_connection(TokioIo::new(&mut stream), service));
        tokio::select! {
            biased;
            outcome = connection.as_mut() => outcome,
            () = stopped(&mut stopping) => {
                connection.as_mut().graceful_shutdown();
                connection.await
            }
        }
    };
    if let Err(error) = outcome {
        tracing::debug!(%peer, %error, "a connection broke off");
    }
    let _ = timeout(LINGER_TIME, discard_input(stream)).await;
}

/// Closing a socket with unread input resets it, and a client that is still sending a refused body
/// would lose the refusal.
async fn discard_input(mut stream: TcpStream) {
    let mut unwanted: Vec<u8> = vec![0; 16 * 1024];
    while let Ok(Ok(1..)) = timeout(LINGER_SILENCE, stream.read(&mut unwanted)).await {}
}
