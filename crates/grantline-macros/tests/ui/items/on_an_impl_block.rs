struct Orders;

#[grantline::authorize]
impl Orders {
    async fn list() {}
}

fn main() {}
