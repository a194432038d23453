#[grantline::authorize("Admin")]
async fn handler() {}

fn main() {}
