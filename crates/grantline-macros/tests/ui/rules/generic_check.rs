#[grantline::authorize(with = Hours<9>)]
async fn handler() {}

fn main() {}
