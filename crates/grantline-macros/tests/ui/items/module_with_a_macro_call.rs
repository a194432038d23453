macro_rules! handler {
    () => {
        pub async fn list() {}
    };
}

#[grantline::authorize]
mod controller {
    handler!();
}

fn main() {}
