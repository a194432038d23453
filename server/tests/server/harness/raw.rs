//! HTTP written byte by byte, for requests that are slow, unfinished or malformed.

use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::TcpStream;
use tokio::time::timeout;

use super::{PATIENCE, Server};

pub struct Raw(TcpStream);

impl Raw {
    pub async fn connect(server: &Server) -> Self {
        Self(TcpStream::connect(server.address()).await.unwrap())
    }

    /// Sends the head of a POST, and none of its body.
    pub async fn post(server: &Server, path: &str, headers: &[&str]) -> Self {
        let mut raw = Self::connect(server).await;
        let headers: String = headers.iter().map(|header| format!("{header}\r\n")).collect();
        raw.send(format!("POST {path} HTTP/1.1\r\nHost: test\r\nConnection: close\r\n{headers}\r\n")).await;
        raw
    }

    /// Like `post`, and waits until the handler asks for the body.
    pub async fn post_and_pause(server: &Server, path: &str, headers: &[&str]) -> Self {
        let mut raw = Self::post(server, path, &[headers, &["Expect: 100-continue"]].concat()).await;
        let mut interim = [0; 25];
        timeout(PATIENCE, raw.0.read_exact(&mut interim)).await.unwrap().unwrap();
        assert_eq!(String::from_utf8_lossy(&interim), "HTTP/1.1 100 Continue\r\n\r\n");
        raw
    }

    pub async fn send(&mut self, bytes: impl AsRef<[u8]>) {
        self.0.write_all(bytes.as_ref()).await.unwrap();
    }

    pub async fn send_chunk(&mut self, chunk: &[u8]) {
        self.send([format!("{:x}\r\n", chunk.len()).as_bytes(), chunk, b"\r\n"].concat()).await;
    }

    /// All that the server sends until it closes the connection.
    pub async fn answer(mut self) -> String {
        let mut answer = Vec::new();
        timeout(PATIENCE, self.0.read_to_end(&mut answer)).await.expect("the server closes").unwrap();
        String::from_utf8_lossy(&answer).into_owned()
    }
}
