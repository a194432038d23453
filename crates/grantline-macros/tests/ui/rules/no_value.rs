#[grantline::authorize(roles)]
async fn handler() {}

fn main() {}
