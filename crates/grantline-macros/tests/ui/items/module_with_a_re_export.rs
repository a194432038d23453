pub async fn list() {}

#[grantline::authorize]
pub mod controller {
    pub use crate::list;
}

fn main() {}
