#[grantline::authorize]
mod controller {
    pub struct Orders;

    impl Orders {
        pub async fn list() {}
    }
}

fn main() {}
