#[grantline::authorize(tenant = "acme,default")]
async fn handler() {}

fn main() {}
