#[grantline::authorize(Roles = "Admin")]
async fn handler() {}

fn main() {}
