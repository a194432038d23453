#[grantline::allow_anonymous(roles = "Admin")]
async fn handler() {}

fn main() {}
