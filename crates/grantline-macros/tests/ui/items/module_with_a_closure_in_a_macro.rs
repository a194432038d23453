#[grantline::authorize]
mod controller {
    fn on<H>(_filter: u8, _handler: H) {}

    pub fn router(filter: u8) {
        let _routes = vec![("/", on(filter, (|| async {}).clone()))];
    }
}

fn main() {}
