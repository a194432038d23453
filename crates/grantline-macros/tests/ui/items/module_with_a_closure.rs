#[grantline::authorize]
mod controller {
    fn get<H>(_handler: H) {}

    async fn list() {}

    pub fn router() {
        get(|| list());
    }
}

fn main() {}
