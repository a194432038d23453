use grantline::allow_anonymous as open;

#[grantline::authorize]
#[open]
async fn handler() {}

fn main() {}
