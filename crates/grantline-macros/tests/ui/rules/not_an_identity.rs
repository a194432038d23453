struct Order;

#[grantline::authorize(identity = Order)]
async fn handler() {}

fn main() {}
