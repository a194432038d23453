#[grantline::authorize]
mod controller {
    pub fn list() -> impl Future<Output = ()> {
        async {}
    }
}

fn main() {}
