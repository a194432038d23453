//! The queue for long work, drafts, and answers that are worked out for many holders at once.

use std::sync::mpsc;

use futures::FutureExt;

use crate::fixture::*;

#[tokio::test]
async fn one_caller_can_fill_neither_the_turns_nor_the_places() {
    let fixture = Fixture::new("user ana\nuser bo\nuser cy").await;
    let [ana, bo, cy] = ["ana", "bo", "cy"].map(|id| fixture.admin_handle(id).caller());
    let queue = Queue::new(Limits { turns: 2, turns_each: 1, places: 4, places_each: 3 });
    let first = queue.enter(ana.clone()).unwrap().turn().await;
    let mut second = Box::pin(queue.enter(ana.clone()).unwrap().turn());
    let third = queue.enter(ana.clone()).unwrap();
    assert!((&mut second).now_or_never().is_none());
    assert_refused(queue.enter(ana.clone()), 429, "too much long work");

    let _other = queue.enter(bo).unwrap().turn().now_or_never().expect("another caller has a turn at once");
    assert_refused(queue.enter(cy.clone()), 429, "too much long work");
    drop((first, third));
    second.await;
    queue.enter(cy).unwrap();
    queue.enter(ana).unwrap();
}

#[tokio::test]
async fn a_computation_stops_when_its_caller_has_gone() {
    let fixture = Fixture::new("user ana +x").await;
    let (snapshot, admin_handle) = (fixture.snapshot(), fixture.root.clone());
    let (started, has_started) = mpsc::channel();
    let endless = tokio::spawn(async move {
        let work = move || {
            while started.send(()).is_ok() {
                assert_eq!(snapshot.access(Timestamp::now()).count(), 1);
                std::thread::sleep(std::time::Duration::from_millis(1));
            }
        };
        admin_handle.compute(work).await
    });
    eventually("it has begun", async || has_started.try_recv().is_ok()).await;
    endless.abort();
    // The caller has one turn, so this is reached only once the loop has stopped.
    let next = tokio::time::timeout(std::time::Duration::from_secs(60), fixture.root.compute(|| 7));
    assert_eq!(next.await, Ok(Ok(7)));
}

#[tokio::test]
async fn the_latest_drafts_are_kept() {
    let fixture = Fixture::new("").await;
    let mut ids = Vec::new();
    for nth in 0..40 {
        ids.push(fixture.root.propose(create(Role, &format!("r{nth}")).into()).await.unwrap().1.unwrap());
    }
    for (nth, id) in ids.iter().enumerate() {
        let kept = fixture.root.draft(id).await.ok().map(|draft| draft.unpack().unwrap().changes);
        assert_eq!(kept, (nth >= 20).then(|| vec![create(Role, &format!("r{nth}"))]));
    }
}

#[tokio::test]
async fn a_draft_is_stored_small_and_one_of_schema_1_still_opens() {
    use sea_orm::ConnectionTrait;

    let fixture = Fixture::new("").await;
    let rows: String = (0..2_000).map(|nth| format!("user u{nth} @Admin\n")).collect();
    let id = fixture.root.propose(table(&rows)).await.unwrap().1.unwrap();
    let draft = fixture.root.draft(&id).await.unwrap();
    assert!(draft.stored_bytes() < rows.len(), "{}", draft.stored_bytes());
    assert_eq!(draft.unpack().unwrap().changes, table(&rows).changes);

    let old =
        r#"UPDATE draft SET changes = '{"changes":[{"Delete":{"kind":"user","id":"x"}}],"based_on":1}'"#;
    fixture.connect().await.execute_unprepared(old).await.unwrap();
    assert_eq!(fixture.root.draft(&id).await.unwrap().unpack().unwrap().changes, [delete(User, "x")]);
}

fn each(mark: &str, rights: std::ops::Range<usize>) -> String {
    rights.map(|nth| format!(" {mark}r{nth:04}")).collect()
}

#[tokio::test]
async fn denials_are_weighed_across_several_blocks() {
    let fixture = Fixture::new(&format!(
        "role Staff @Mute {}\nrole Mute {}\nrole Unused {}\nuser ana @Staff\nuser bo +r1050 -r1099 -r0001 +r0001",
        each("+", 0..1_100),
        each("-", 0..1_098),
        each("-", 1_097..1_099),
    ))
    .await;
    let overview = fixture.snapshot().overview(2_000, Timestamp::now());
    let idle: Vec<String> =
        overview.idle_denials.items.iter().map(|it| format!("{} {}", it.entry.id, it.link.target)).collect();
    assert_eq!(idle, ["bo r1099", "Unused r1097", "Unused r1098"]);
    let unheld = overview.unheld_rights.items.iter().filter(|code| code.starts_with('r'));
    let expected = (0..1_098).filter(|nth| *nth != 1_050).map(|nth| format!("r{nth:04}"));
    assert_eq!(unheld.cloned().collect::<Vec<_>>(), expected.collect::<Vec<_>>());
}

#[tokio::test]
async fn holders_that_are_affected_alike_are_each_counted_and_paged() {
    let fixture = Fixture::new(&format!(
        "role Wide {}\nrole Team\nrole Other\nuser a @Team\nuser b @Team -r0000\nuser c @Team @Other\nuser d @Team @Wide
         user lead +console:read +console:roles @Team @Wide",
        each("+", 0..20)
    ))
    .await;
    let change = || ChangeSet::from(add(Role, "Team", "@Wide"));
    let all = fixture.root.preview(change(), Paging::ALL, Paging::ALL).await.unwrap();
    assert_eq!((all.gainers, all.losers, all.effects.total, all.effects.items.len()), (3, 0, 59, 59));
    for number in 1..=10 {
        let paging = Paging::page(number, 7);
        let page = fixture.root.preview(change(), Paging::ALL, paging).await.unwrap().effects;
        assert_eq!(page, Page::of(all.effects.items.iter().cloned(), paging));
    }

    let lead = fixture.admin_handle("lead");
    lead.apply(change()).await.unwrap();
    let refusal = lead.apply(remove(Role, "Team", "@Wide").into()).await;
    assert_refused(refusal, 403, "you cannot change user c, as it holds role Other");
}
