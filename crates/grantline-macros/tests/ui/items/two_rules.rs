#[grantline::authorize]
#[grantline::allow_anonymous]
async fn handler() {}

fn main() {}
