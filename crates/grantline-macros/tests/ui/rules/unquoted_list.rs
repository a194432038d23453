#[grantline::authorize(roles = Admin)]
async fn handler() {}

fn main() {}
