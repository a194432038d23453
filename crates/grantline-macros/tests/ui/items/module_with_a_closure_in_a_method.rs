#[grantline::authorize]
mod controller {
    struct Route;

    impl Route {
        fn post<H>(self, _handler: H) {}
    }

    fn get<H>(_handler: H) -> Route {
        Route
    }

    async fn save() {}

    pub fn router() {
        get(()).post(|| save());
    }
}

fn main() {}
