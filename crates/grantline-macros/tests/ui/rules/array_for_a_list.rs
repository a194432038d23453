#[grantline::authorize(roles = ["Admin", "Editor"])]
async fn handler() {}

fn main() {}
