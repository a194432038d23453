#[grantline::authorize]
mod controller {
    fn get<H>(_handler: H) {}

    async fn show(_name: String) {}

    pub fn router(name: &str) {
        get({
            let name = name.to_owned();
            move || show(name)
        });
    }
}

fn main() {}
