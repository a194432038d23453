#[grantline::authorize(roles = "Admin" rights = "A002")]
async fn handler() {}

fn main() {}
