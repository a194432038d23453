//! What random changes leave in the database is what they left in memory.

use crate::fixture::*;
use crate::generators::{Seeded, WORLD, change};

#[tokio::test]
async fn a_follower_and_a_new_store_see_what_the_writer_sees() {
    let fixture = Fixture::new(WORLD).await;
    let follower = Store::open(&fixture.url).await.unwrap();
    let export = |store: &Store| store.snapshot("default").map(|seen| seen.export().collect::<Vec<_>>()).ok();
    let (mut seeded, mut applied) = (Seeded::new(), 0);
    for _ in 0..6 {
        for _ in 0..50 {
            applied += usize::from(fixture.root.apply(seeded.draw(change()).into()).await.is_ok());
        }
        let written = Some(fixture.export());
        assert_eq!(export(&Store::open(&fixture.url).await.unwrap()), written);
        eventually("the follower is in step", async || export(&follower) == written).await;
    }
    assert!(applied > 100, "too little was tried: {applied} changes");
}
