trait Resource {
    async fn list();
}

#[grantline::authorize]
mod controller {
    impl super::Resource for u8 {
        async fn list() {}
    }
}

fn main() {}
