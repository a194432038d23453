//! No escalation.

use crate::fixture::*;

const DESK: &str = "role Desk +console:read +console:users +console:clients +console:roles +console:audit";

async fn delegated(lines: &str) -> (Fixture, AdminHandle) {
    let fixture = Fixture::new(&format!("{DESK}\nuser limited @Desk\n{lines}")).await;
    let admin_handle = fixture.admin_handle("limited");
    (fixture, admin_handle)
}

#[tokio::test]
async fn each_way_to_escalate_is_refused_with_its_reason() {
    let (fixture, limited) = delegated(
        "user limited +held +brief/3 ~mine @Team\nrole Team\nrole Secret +secret\nuser plain
         user masked +secret -secret\nuser off\nuser gone",
    )
    .await;
    fixture.root.apply(vec![disable(User, "off", true), delete(User, "gone")].into()).await.unwrap();
    let until_later = Change::Link { entry: EntryRef::new(User, "masked"), link: link("-secret/2") };
    for (change, words) in [
        (add(User, "plain", "+secret"), "user plain would gain right secret, which you do not hold"),
        (add(User, "limited", "@Admin"), "user limited would gain"),
        (add(User, "plain", "+brief"), "for longer than you hold it"),
        (add(User, "plain", "+brief/4"), "for longer than you hold it"),
        (add(User, "plain", "+mine"), "for your own only"),
        (add(Role, "Team", "@Secret"), "would gain"),
        (add(User, "off", "+secret"), "user off would gain right secret"),
        (remove(User, "masked", "-secret"), "you cannot change user masked, as it holds right secret"),
        (until_later, "you cannot change user masked, as it holds right secret"),
        (create(User, "GONE"), "the id of a deleted entry"),
        (delete(Right, "secret"), "you cannot change role Secret"),
    ] {
        assert_refused(limited.apply(change.into()).await, 403, words);
    }
    assert_refused(limited.apply(table("user new +invented")).await, 403, "would gain right invented");
    for word in ["+held", "+brief/3", "~mine", "@Team", "-secret"] {
        limited.apply(add(User, "plain", word).into()).await.unwrap();
    }
    assert!(fixture.allows("plain", "brief"));
}

#[tokio::test]
async fn a_grant_cannot_be_planted_behind_a_denial() {
    let (_fixture, limited) = delegated(
        "role Payroll +pay\nrole Contractor @Payroll -pay\nuser limited @Contractor +brief/3
         right secret\nuser plain\nuser masked +brief/2 -secret -brief",
    )
    .await;
    for (changes, words) in [
        (
            vec![add(User, "limited", "+pay")],
            "user limited would be granted right pay, which you do not hold",
        ),
        (
            vec![add(User, "plain", "-pay"), add(User, "plain", "~pay")],
            "user plain would be granted right pay",
        ),
        (
            vec![add(User, "plain", "-pay"), add(User, "plain", "@Payroll")],
            "user plain would be granted right pay",
        ),
        (vec![add(Role, "Contractor", "+pay")], "role Contractor would be granted right pay"),
        (vec![add(User, "masked", "+secret/6")], "user masked would be granted right secret"),
        (vec![add(User, "masked", "+brief/4")], "for longer than you hold it"),
    ] {
        assert_refused(limited.apply(changes.into()).await, 403, words);
    }
    for (id, word) in [("plain", "@Contractor"), ("masked", "+brief/1"), ("masked", "+brief/3")] {
        limited.apply(add(User, id, word).into()).await.unwrap();
    }
}

#[tokio::test]
async fn someone_who_holds_more_is_out_of_reach() {
    let (fixture, limited) = delegated("role Team +held\nuser limited @Team\nuser boss @Team +secret\nclient robot +secret\nuser off +secret").await;
    fixture.apply(disable(User, "off", true)).await;
    for change in [
        describe("boss", "Renamed", None),
        disable(User, "boss", true),
        delete(User, "boss"),
        add(User, "boss", "-held"),
        remove(Role, "Team", "+held"),
    ] {
        assert_refused(
            limited.apply(change.into()).await,
            403,
            "you cannot change user boss, as it holds right secret",
        );
    }
    assert_refused(limited.apply(disable(User, "off", false).into()).await, 403, "holds right secret");
    assert_refused(limited.set_password("boss", PASSWORD.into()).await, 403, "holds right secret");
    assert_refused(limited.set_password("off", PASSWORD.into()).await, 403, "holds right secret");
    assert_refused(limited.clear_second_factor("boss").await, 403, "holds right secret");
    assert_refused(limited.end_sessions("boss", None).await, 403, "holds right secret");
    assert_refused(limited.issue_secret("robot").await, 403, "holds right secret");
    assert_refused(limited.may_change(&EntryRef::new(User, "boss")), 403, "holds right secret");
    assert_refused(limited.recover_admin("limited").await, 403, "command line");
    assert_refused(limited.require_second_factor(false).await, 403, "console:escalate");
}

#[tokio::test]
async fn a_denial_does_not_bring_a_strong_account_within_reach() {
    let (_fixture, limited) = delegated(
        "role Suspended -console:escalate\nuser limited @Suspended
         client direct +console:escalate -console:escalate\nclient by-role +console:escalate @Suspended
         user masked +console:escalate -console:escalate\nuser for-now +console:escalate/9 -console:escalate/20",
    )
    .await;
    let words = "as it holds right console:escalate";
    for id in ["direct", "by-role"] {
        assert_refused(limited.issue_secret(id).await, 403, words);
    }
    for id in ["masked", "for-now"] {
        assert_refused(limited.set_password(id, PASSWORD.into()).await, 403, words);
        assert_refused(limited.clear_second_factor(id).await, 403, words);
        assert_refused(limited.may_change(&EntryRef::new(User, id)), 403, words);
        for change in [delete(User, id), disable(User, id, true), describe(id, "", Some("a@example.com"))] {
            assert_refused(limited.apply(change.into()).await, 403, words);
        }
    }
}

#[tokio::test]
async fn a_denial_counts_only_if_lifting_it_would_free_the_actor_too() {
    let (fixture, limited) = delegated(
        "role Payroll +pay\nrole Contractor @Payroll -pay\nuser limited @Contractor
         user peer @Contractor\nuser loose @Payroll -pay\nuser plain",
    )
    .await;
    limited.set_password("peer", PASSWORD.into()).await.unwrap();
    assert_refused(limited.set_password("loose", PASSWORD.into()).await, 403, "as it holds right pay");

    fixture.apply(add(User, "limited", "-pay")).await;
    assert_refused(limited.set_password("peer", PASSWORD.into()).await, 403, "as it holds right pay");
    assert_refused(limited.apply(add(User, "plain", "@Contractor").into()).await, 403, "granted right pay");
    limited.apply(describe("limited", "Still in reach", None).into()).await.unwrap();
}

#[tokio::test]
async fn each_kind_of_entry_takes_its_own_right() {
    let fixture = Fixture::new("user people +console:users\nuser nobody\nclient robot").await;
    let (people, nobody) = (fixture.admin_handle("people"), fixture.admin_handle("nobody"));
    people.apply(create(User, "new").into()).await.unwrap();
    assert_refused(people.apply(create(Client, "other").into()).await, 403, "console:clients");
    assert_refused(people.issue_secret("robot").await, 403, "console:clients");
    assert_refused(people.apply(table("role R")).await, 403, "console:roles");
    assert_refused(people.apply(create(Right, "r").into()).await, 403, "console:roles");
    assert_refused(people.apply(Change::Undo { audit: 1 }.into()).await, 403, "console:audit");
    assert_refused(nobody.snapshot(), 403, "console:read");
    assert_refused(nobody.sessions("people").await, 403, "console:read");
    assert_refused(nobody.audit(AuditFilter::all(Paging::ALL)).await, 403, "console:audit");
    assert_refused(nobody.set_password("new", PASSWORD.into()).await, 403, "console:users");
}

#[tokio::test]
async fn an_import_creates_rights_only_for_someone_who_may() {
    let fixture = Fixture::new("user people +console:users +console:escalate").await;
    assert_refused(
        fixture.admin_handle("people").apply(table("user new +invented")).await,
        403,
        "console:roles",
    );
}

#[tokio::test]
async fn a_handle_loses_its_power_with_its_actor() {
    let (fixture, limited) = delegated("").await;
    fixture.apply(delete(User, "limited")).await;
    fixture.root.apply(table("user limited @Admin")).await.unwrap();
    assert_refused(limited.apply(create(User, "new").into()).await, 403, "console:users");
}

#[tokio::test]
async fn a_deleted_id_cannot_be_taken_as_an_email() {
    let (fixture, limited) = delegated("user limited ~edit\nuser gone@example.com").await;
    fixture.apply(delete(User, "gone@example.com")).await;
    let change = describe("limited", "", Some("Gone@example.com"));
    assert_refused(limited.apply(change.into()).await, 403, "the id of a deleted entry");
    limited.apply(describe("limited", "", Some("new@example.com")).into()).await.unwrap();
}
