struct Order;

#[grantline::authorize(with = Order)]
async fn handler() {}

fn main() {}
