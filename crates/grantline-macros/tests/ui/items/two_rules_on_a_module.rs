use grantline::authorize as only;

#[grantline::allow_anonymous]
#[only(roles = "Admin")]
mod controller {
    pub async fn handler() {}
}

fn main() {}
