#[grantline::authorize]
mod controller {
    #[cfg(any())]
    pub mod elsewhere;
}

fn main() {}
