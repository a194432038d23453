#[grantline::authorize]
mod controller {
    type Reply = std::pin::Pin<Box<dyn Future<Output = ()> + Send>>;

    pub fn list() -> Reply {
        Box::pin(std::future::ready(()))
    }
}

fn main() {}
