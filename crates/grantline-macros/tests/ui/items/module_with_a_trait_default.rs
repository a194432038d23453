#![allow(async_fn_in_trait)]

#[grantline::authorize]
mod controller {
    pub trait Resource {
        async fn list() {}
    }
}

fn main() {}
