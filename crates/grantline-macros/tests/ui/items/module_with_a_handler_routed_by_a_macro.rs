#[grantline::authorize]
mod controller {
    async fn list() {}

    pub async fn overview() {
        list().await;
    }

    pub fn router() {
        let _routes = vec![("/", list)];
    }
}

fn main() {}
