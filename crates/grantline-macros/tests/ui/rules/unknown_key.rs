#[grantline::authorize(scope = "read")]
async fn handler() {}

fn main() {}
