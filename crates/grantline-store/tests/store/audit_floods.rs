//! A flood is counted in full, in few records and few writes.

use grantline_text::Message;

use std::net::IpAddr;

use sea_orm::ConnectionTrait;

use crate::fixture::*;

fn from_network(id: &str, network: u16) -> SignIn {
    SignIn { address: IpAddr::from([0x2001, 0xdb8, 0, network, 0, 0, 0, 1]), ..claim(id, 0) }
}

/// How many refusals the trail lists, and how many it counts.
async fn refusals(fixture: &Fixture) -> (usize, u64) {
    fixture.store.write_repeats().await;
    let counts: Vec<u64> = fixture
        .trail()
        .await
        .iter()
        .filter(|record| record.refusal.is_some())
        .map(|record| record.count)
        .collect();
    (counts.len(), counts.iter().sum())
}

#[tokio::test]
async fn throttled_attempts_are_counted_on_one_record() {
    let fixture = Fixture::new("client robot").await;
    for _ in 0..60 {
        assert!(fixture.store.sign_in_client(claim("robot", 1), "wrong".into()).await.is_err());
    }
    fixture.store.write_repeats().await;
    let trail = fixture.trail().await;
    let told: Vec<_> = trail[..2]
        .iter()
        .map(|record| (record.refusal.as_ref().map(Message::to_string), record.count))
        .collect();
    assert_eq!(told, [(Some("too many attempts".to_owned()), 50), (Some("wrong secret".to_owned()), 10)]);
    assert!(trail[0].last_at >= Some(trail[0].at) && trail[2].last_at.is_none());
}

#[tokio::test]
async fn repeats_cost_no_statement_each_and_reach_the_database_by_themselves() {
    let fixture = Fixture::new("user maya\nuser omar").await;
    let (maya, before) = (
        Actor::signed_in(&fixture.snapshot().web_user("maya").unwrap().into(), address(1)),
        fixture.store.queries(),
    );
    for _ in 0..1000 {
        fixture
            .store
            .audit_refused_request(&maya, AuditAction::Import, Message::plain("POST /v1/import"))
            .await;
    }
    assert!(fixture.store.queries() - before < 50);
    let other =
        Store::open(&fixture.url).await.unwrap().admin_handle(Actor::command_line(), "default").unwrap();
    let newest = async || other.audit(AuditFilter::all(Paging::first(1))).await.unwrap().items.remove(0);
    eventually("another process sees the count", async || newest().await.count == 1000).await;
}

#[tokio::test]
async fn many_addresses_and_many_ids_make_a_bounded_number_of_records() {
    let clients: String = (0..130).map(|n| format!("client c{n}\n")).collect();
    let fixture = Fixture::new(&format!("{clients}user maya")).await;
    let guess = async |id: &str, network| {
        fixture.store.sign_in_client(from_network(id, network), "wrong".into()).await
    };
    for n in 0..60 {
        assert!(guess(&format!("unknown{n}"), n).await.is_err());
    }
    assert_eq!(refusals(&fixture).await, (21, 60));
    for n in 0..130 {
        assert!(guess(&format!("c{n}"), n).await.is_err());
    }
    assert_eq!(refusals(&fixture).await, (101, 190));
    let rest = fixture.trail().await.remove(0);
    assert_eq!(
        (rest.summary.to_string().as_str(), rest.origin.as_str()),
        ("further failed sign-ins, of various accounts", "various")
    );

    // That flood hides nothing of another topic, which has a bound of its own.
    for n in 0..30 {
        assert!(fixture.admin_handle("maya").apply(create(User, &format!("new{n}")).into()).await.is_err());
    }
    assert_eq!(refusals(&fixture).await, (122, 220));
    let trail = fixture.trail().await;
    assert_eq!((trail[0].actor.as_deref(), trail[0].count), (Some("maya"), 10));
    assert_eq!(trail[1].summary.to_string(), "user new19: create");
}

#[tokio::test]
async fn a_busy_clients_tokens_are_counted_and_a_new_address_still_shows() {
    let fixture = Fixture::new("client robot").await;
    let secret = fixture.root.issue_secret("robot").await.unwrap();
    let token_from =
        async |from| drop(fixture.store.issue_token(claim("robot", from), secret.clone()).await.unwrap());
    for _ in 0..30 {
        token_from(1).await;
    }
    token_from(2).await;
    fixture.connect().await.execute_unprepared("UPDATE audit SET at = at - 3600").await.unwrap();
    token_from(1).await;
    let own = AuditFilter { actor: Some("robot".into()), ..AuditFilter::all(Paging::ALL) };
    let counts = fixture.root.audit(own).await.unwrap().map(|record| record.count).items;
    assert_eq!(counts, [1, 1, 21, 1, 1, 1, 1, 1, 1, 1, 1, 1]);
}

#[tokio::test]
async fn a_repeat_of_a_pruned_record_gets_a_new_one() {
    let fixture = Fixture::new("user maya").await;
    for _ in 0..2 {
        fixture.store.prune_audit(in_days(2)).await.unwrap();
        assert!(fixture.admin_handle("maya").apply(create(User, "new").into()).await.is_err());
        assert_eq!(refusals(&fixture).await, (1, 1));
    }
}
