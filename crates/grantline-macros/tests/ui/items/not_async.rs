#[grantline::authorize]
fn handler() {}

fn main() {}
