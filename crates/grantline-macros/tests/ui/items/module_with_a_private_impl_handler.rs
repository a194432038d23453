#[grantline::authorize]
mod controller {
    struct Orders;

    impl Orders {
        async fn list<T>() {}
    }

    pub fn router() {
        let _handler = Orders::list::<u8>;
    }
}

fn main() {}
