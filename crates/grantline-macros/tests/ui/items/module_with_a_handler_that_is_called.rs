#[grantline::authorize]
mod controller {
    async fn list() {}

    pub async fn overview() {
        let list = list().await;
        list
    }

    pub fn router(list_too: bool) {
        if let Some(list) = list_too.then_some(1) {
            let _ = list;
        } else {
            let list = list;
            let _ = list;
        }
    }
}

fn main() {}
