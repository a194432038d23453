#[grantline::authorize(roles = "Admin", roles = "Editor")]
async fn handler() {}

fn main() {}
