type Reply = std::pin::Pin<Box<dyn Future<Output = ()> + Send>>;

#[grantline::authorize]
mod controller {
    pub fn list() -> super::Reply {
        Box::pin(async {})
    }
}

fn main() {}
