#[grantline::authorize(roles = "Admin")]
async fn purge() {}

#[grantline::allow_anonymous]
async fn open() {
    purge().await;
}

fn main() {}
