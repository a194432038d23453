struct Orders;

impl Orders {
    #[grantline::authorize]
    async fn list(&self) {}
}

fn main() {}
