//! No lock-out, and the ways to a first admin.

use secrecy::ExposeSecret;

use crate::fixture::*;

#[tokio::test]
async fn the_last_working_admin_stays() {
    let fixture = Fixture::new("user admin @Boss\nrole Boss @Admin\nuser passwordless @Admin\nuser brief @Admin/3\nclient robot @Admin").await;
    fixture.give_password("admin").await;
    fixture.give_password("brief").await;
    for change in [
        delete(User, "admin"),
        disable(User, "admin", true),
        remove(User, "admin", "@Boss"),
        add(User, "admin", "@Boss/30"),
        add(User, "admin", "-console:audit/2"),
        add(Role, "Boss", "-console:users"),
        delete(Role, "Boss"),
    ] {
        assert_refused(fixture.root.apply(change.into()).await, 409, "lock everyone out");
    }
    fixture.give_password("passwordless").await;
    fixture.apply(delete(User, "admin")).await;
}

#[tokio::test]
async fn built_in_entries_stay_whole() {
    let fixture = Fixture::new("role Muzzle -console:read").await;
    for (change, words) in [
        (delete(Role, "admin"), "role Admin is built in"),
        (delete(Right, "console:read"), "right console:read is built in"),
        (remove(Role, "Admin", "+console:audit"), "must keep every built-in right"),
        (add(Role, "Admin", "+console:audit/9"), "must keep every built-in right"),
        (add(Role, "Admin", "@Muzzle"), "must keep every built-in right"),
    ] {
        assert_refused(fixture.root.apply(change.into()).await, 409, words);
    }
    let replaced = vec![
        delete(Right, "console:read"),
        create(Right, "console:read"),
        add(Role, "Admin", "+console:read"),
    ];
    assert_refused(fixture.root.apply(replaced.into()).await, 400, "create its id again in a later one");
}

#[tokio::test(flavor = "multi_thread")]
async fn of_two_admins_who_remove_each_other_at_once_one_remains() {
    let fixture = Fixture::new("user one\nuser two").await;
    fixture.give_password("one").await;
    fixture.give_password("two").await;
    let other = Store::open(&fixture.url).await.unwrap();
    for round in 0..10 {
        let revision = fixture.root.apply(table("user one @Admin\nuser two @Admin")).await.unwrap().revision;
        eventually("both instances agree", async || {
            other.snapshot("default").unwrap().revision() == revision
        })
        .await;
        let (one, two) =
            (fixture.admin_handle("one"), admin_handle(&other, "default", "two", "default").unwrap());
        // In every other round each steps down, so that the lock-out rule alone stands in the way.
        let (first, second) = if round % 2 == 0 { ("two", "one") } else { ("one", "two") };
        let (first, second) = tokio::join!(
            one.apply(remove(User, first, "@Admin").into()),
            two.apply(remove(User, second, "@Admin").into())
        );
        assert!(first.is_ok() != second.is_ok(), "{first:?} and {second:?}");
    }
}

#[tokio::test]
async fn the_set_up_link_works_once() {
    let fixture = Fixture::new("").await;
    let store = &fixture.store;
    let (token, spare) =
        (store.setup_token().await.unwrap().unwrap(), store.setup_token().await.unwrap().unwrap());
    let set_up = |token, id, password: &str| store.set_up(token, id, "管理员", password.into(), address(1));
    assert_refused(set_up("a guess", "admin", PASSWORD).await, 403, "set-up link");
    assert_refused(set_up(token.expose_secret(), "admin", "short").await, 400, "at least 12 characters");
    assert_refused(set_up(token.expose_secret(), "a,b", PASSWORD).await, 400, "comma");
    assert_eq!(set_up(token.expose_secret(), "admin", PASSWORD).await.unwrap().name(), "管理员");
    for token in [&token, &spare] {
        assert_refused(set_up(token.expose_secret(), "second", PASSWORD).await, 403, "set-up link");
    }
    assert!(fixture.allows("admin", builtin::ESCALATE) && store.setup_token().await.unwrap().is_none());
}

#[tokio::test]
async fn recovery_removes_what_stands_in_the_way_and_no_more() {
    let fixture = Fixture::new(
        "role Muzzle -console:read\nrole Team +r\nuser lost @Muzzle @Team @Admin/2 -console:users -r",
    )
    .await;
    fixture.apply(disable(User, "lost", true)).await;
    assert!(!fixture.root.recover_admin("LOST").await.unwrap());
    let entry = fixture.snapshot().detail(&EntryRef::new(User, "lost")).unwrap().entry;
    assert_eq!((entry.disabled, entry.links), (false, ["@Admin", "@Team", "-r"].map(link).to_vec()));
    assert_refused(fixture.root.recover_admin("typo").await, 404, "there is no user \"typo\"");
}
