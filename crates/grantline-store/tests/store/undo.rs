//! Undoing an audited change.

use crate::fixture::*;
use crate::generators::{Seeded, WORLD, change};

fn undo(applied: &Applied) -> ChangeSet {
    Change::Undo { audit: applied.audit.unwrap() }.into()
}

#[tokio::test]
async fn undoing_any_change_at_once_gives_back_what_was() {
    let fixture = Fixture::new(WORLD).await;
    let mut seeded = Seeded::new();
    let mut undone = 0;
    for _ in 0..150 {
        let changes = seeded.draw(proptest::collection::vec(change(), 1..4));
        let before = fixture.export();
        let Some(applied) =
            fixture.root.apply(changes.clone().into()).await.ok().filter(|applied| applied.audit.is_some())
        else {
            continue;
        };
        let after = fixture.export();
        let reversal =
            fixture.root.apply(undo(&applied)).await.unwrap_or_else(|error| panic!("{changes:?}: {error}"));
        assert_eq!(fixture.export(), before, "{changes:?}");
        if reversal.audit.is_some() && undone % 2 == 0 {
            fixture.root.apply(undo(&reversal)).await.unwrap();
            assert_eq!(fixture.export(), after, "{changes:?}");
        }
        undone += 1;
    }
    assert!(undone > 30, "too little was tried: {undone}");
}

#[tokio::test]
async fn later_edits_of_other_values_survive() {
    let fixture = Fixture::new("role Editor +a\nuser maya @Editor\nright b").await;
    let deletion = fixture.apply(delete(Role, "Editor")).await;
    fixture.apply(add(User, "maya", "+b")).await;
    fixture.root.apply(undo(&deletion)).await.unwrap();
    assert!(fixture.allows("maya", "a") && fixture.allows("maya", "b"));
}

#[tokio::test]
async fn a_conflict_is_refused_with_its_reason() {
    let fixture = Fixture::new("user maya +a\nuser omar @Admin\nuser pia +gone\nright b").await;
    let cases = [
        (
            describe("maya", "One", None),
            vec![describe("maya", "Two", None)],
            "user maya has been renamed since",
        ),
        (add(User, "maya", "+b"), vec![add(User, "maya", "+b/4")], "user maya no longer has grant b"),
        (remove(User, "maya", "+a"), vec![add(User, "maya", "+a/4")], "user maya has got grant a until"),
        (create(Role, "New"), vec![add(User, "maya", "@New")], "user maya has got role New since"),
        (create(User, "new"), vec![add(User, "new", "+a")], "user new has been edited since"),
        (
            remove(User, "pia", "+gone"),
            vec![delete(Right, "gone"), create(Right, "gone")],
            "that right has been deleted since",
        ),
        (
            remove(User, "omar", "@Admin"),
            vec![delete(User, "omar"), create(User, "omar")],
            "user omar has been created again since",
        ),
    ];
    for (change, later, words) in cases {
        let applied = fixture.apply(change).await;
        for change in later {
            fixture.apply(change).await;
        }
        assert_refused(fixture.root.apply(undo(&applied)).await, 409, words);
    }
}

#[tokio::test]
async fn a_user_comes_back_without_their_password() {
    let fixture = Fixture::new("user maya +a").await;
    fixture.give_password("maya").await;
    let deletion = fixture.apply(delete(User, "maya")).await;
    fixture.root.apply(undo(&deletion)).await.unwrap();
    assert!(fixture.allows("maya", "a"));
    assert_eq!(fixture.sign_in("maya", PASSWORD, 1).await.unwrap_err(), Error::BadCredentials);
}

#[tokio::test]
async fn a_deletion_is_not_undone_once_its_id_has_had_another_life() {
    let fixture =
        Fixture::new("right a\nright b\nrole Old +a\nuser maya +a\nuser pia +a\nclient robot +a").await;
    for (kind, id, later) in [
        (User, "maya", User),
        (User, "pia", Client),
        (Client, "robot", Client),
        (Role, "Old", Role),
        (Right, "b", Right),
    ] {
        let first = fixture.apply(delete(kind, id)).await;
        fixture.apply(create(later, id)).await;
        let second = fixture.apply(delete(later, id)).await;
        // Another process knows it from the rows alone.
        let other = Store::open(&fixture.url).await.unwrap();
        for admin_handle in [&fixture.root, &other.admin_handle(Actor::command_line(), "default").unwrap()] {
            assert_refused(admin_handle.apply(undo(&first)).await, 409, "has been created again since");
        }
        other.close().await;
        fixture.root.apply(undo(&second)).await.unwrap();
    }
}
