//! Tells the console which functions this application has.

use grantline::{Endpoint, EndpointKind};
use serde_json::{Value, json};

use crate::{Client, Error};

impl Client {
    /// Publishes [`grantline::endpoints`] in place of this client's last list. That grants nothing.
    ///
    /// Call it once the router is built, as a `RuleLayer` is listed from when it is made.
    /// [`SignIn::protect`](crate::SignIn::protect) does so itself.
    ///
    /// # Errors
    /// If the server cannot be reached, or refuses the list.
    pub async fn publish_endpoints(&self) -> Result<(), Error> {
        let body: Value =
            json!({ "endpoints": grantline::endpoints().iter().map(published).collect::<Value>() });
        let connection = &self.0.connection;
        connection.call(|http| http.put(connection.server.api("/v1/endpoints")).json(&body)).await.map(drop)
    }
}

fn published(endpoint: &Endpoint) -> Value {
    let name: String = match endpoint.kind {
        EndpointKind::Router => format!("{} ({}:{})", endpoint.function, endpoint.file, endpoint.line),
        _ => endpoint.function.to_owned(),
    };
    json!({ "name": name, "path": endpoint.path, "rule": endpoint.rule.as_ref().map(ToString::to_string) })
}
