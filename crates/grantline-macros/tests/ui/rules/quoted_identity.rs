#[grantline::authorize(identity = "AppClient")]
async fn handler() {}

fn main() {}
