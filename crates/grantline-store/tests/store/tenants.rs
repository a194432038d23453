//! No crossing tenants.

use secrecy::ExposeSecret;

use crate::fixture::*;

async fn two_tenants() -> (Fixture, AdminHandle) {
    let fixture = Fixture::new(
        "user admin @Admin\nuser maya +home\nuser foreign\nclient robot\nclient alien\nrole Foreign",
    )
    .await;
    fixture.root.add_tenant("Acme").await.unwrap();
    let acme = fixture.store.admin_handle(Actor::command_line(), "acme").unwrap();
    acme.apply(table("user admin @Admin\nuser maya +away\nclient robot")).await.unwrap();
    (fixture, acme)
}

#[tokio::test]
async fn the_same_id_in_two_tenants_is_two_people() {
    let (fixture, acme) = two_tenants().await;
    let allows = |tenant, right| fixture.store.check(tenant, "maya", right, None).unwrap();
    assert!(allows("default", "home") && allows("ACME", "away"));
    assert!(!allows("default", "away") && !allows("acme", "home") && !allows("nowhere", "home"));
    fixture.give_password("maya").await;
    let elsewhere = SignIn { tenant: "acme".into(), ..claim("maya", 1) };
    assert_eq!(
        fixture.store.sign_in_user(elsewhere, PASSWORD.into()).await.unwrap_err(),
        Error::BadCredentials
    );
    acme.apply(delete(User, "maya").into()).await.unwrap();
    fixture.sign_in("maya", PASSWORD, 1).await.unwrap();
}

#[tokio::test]
async fn a_foreign_id_is_unknown_in_every_field() {
    let (fixture, _) = two_tenants().await;
    let secret = fixture.root.issue_secret("robot").await.unwrap();
    fixture.store.issue_token(claim("robot", 1), secret.expose_secret().into()).await.unwrap();
    let secret = fixture.root.secrets("robot").await.unwrap().remove(0).handle;
    let session = fixture.root.sessions("robot").await.unwrap().remove(0).handle;
    let audit = fixture.apply(create(User, "another")).await.audit.unwrap();
    let draft =
        fixture.admin_handle("admin").propose(create(User, "drafted").into()).await.unwrap().1.unwrap();
    let home = fixture.export();

    let admin = admin_handle(&fixture.store, "acme", "admin", "acme").unwrap();
    for change in [
        describe("foreign", "x", None),
        disable(User, "foreign", true),
        delete(Role, "Foreign"),
        add(User, "foreign", "+away"),
        add(User, "maya", "@Foreign"),
        add(User, "maya", "+home"),
        add(User, "maya", "-home"),
        add(User, "maya", "+console:tenants"),
    ] {
        assert_refused(admin.apply(change.into()).await, 400, "there is no");
    }
    assert_refused(admin.apply(table("user admin +console:tenants")).await, 400, "default tenant alone");
    assert_refused(admin.apply(Change::Undo { audit }.into()).await, 404, "no audit record");
    assert_refused(admin.audit_record(audit, Paging::ALL).await, 404, "no audit record");
    assert_refused(admin.draft(&draft).await, 404, "preview");
    assert_refused(admin.set_password("foreign", PASSWORD.into()).await, 404, "there is no user");
    assert_refused(admin.issue_secret("alien").await, 404, "there is no client");
    assert_refused(admin.revoke_secret("robot", &secret).await, 404, "no such secret");
    assert_refused(admin.end_sessions("robot", Some(&session)).await, 404, "already ended");
    assert_refused(admin.tenants(), 403, "console:tenants");
    assert_refused(admin.add_tenant("mine").await, 403, "console:tenants");
    assert_refused(admin.set_tenant_disabled("default", true).await, 403, "console:tenants");
    for tenant in ["default", "nowhere"] {
        assert_refused(admin_handle(&fixture.store, "acme", "admin", tenant), 403, "another tenant");
    }
    let about_foreign = AuditFilter { target: Some("foreign".into()), ..AuditFilter::all(Paging::ALL) };
    assert_eq!(admin.audit(about_foreign).await.unwrap().total, 0);
    assert_eq!((fixture.export(), fixture.root.sessions("robot").await.unwrap().len()), (home, 1));
}

#[tokio::test]
async fn console_tenants_reaches_another_tenant_with_the_built_in_rights_alone() {
    let (fixture, acme) = two_tenants().await;
    fixture.root.apply(table("user roamer +console:tenants +console:users +away")).await.unwrap();
    assert_refused(admin_handle(&fixture.store, "default", "maya", "acme"), 403, "another tenant");
    let roamer = admin_handle(&fixture.store, "default", "roamer", "acme").unwrap();
    roamer.apply(table("user helper +console:users")).await.unwrap();
    assert_refused(roamer.apply(add(User, "helper", "+away").into()).await, 403, "would gain right away");
    assert_refused(roamer.set_tenant_disabled("acme", true).await, 403, "console:escalate");
    let record = acme.audit(AuditFilter::all(Paging::first(1))).await.unwrap().items.remove(0);
    assert_eq!((record.actor.as_deref(), record.actor_tenant.as_deref()), (Some("roamer"), Some("default")));
}

#[tokio::test]
async fn what_a_visitor_gives_ends_with_their_right_to_visit() {
    let (fixture, _) = two_tenants().await;
    fixture.root.apply(table("user roamer +console:tenants/3 +console:users")).await.unwrap();
    let roamer = admin_handle(&fixture.store, "default", "roamer", "acme").unwrap();
    for lasting in ["user helper +console:users", "user helper +console:users/4"] {
        assert_refused(roamer.apply(table(lasting)).await, 403, "for longer than you hold it");
    }
    roamer.apply(table("user helper +console:users/3")).await.unwrap();
}

#[tokio::test]
async fn a_disabled_tenant_lets_nobody_in() {
    let (fixture, acme) = two_tenants().await;
    acme.set_password("maya", PASSWORD.into()).await.unwrap();
    let sign_in =
        || fixture.store.sign_in_user(SignIn { tenant: "acme".into(), ..claim("maya", 1) }, PASSWORD.into());
    let stamp_in = |store: &grantline_store::Store| {
        grantline::AnyIdentity::from(store.snapshot("acme").unwrap().web_user("maya").unwrap()).stamp()
    };
    let before = stamp_in(&fixture.store);
    fixture.root.set_tenant_disabled("acme", true).await.unwrap();
    assert!(!fixture.store.check("acme", "maya", "away", None).unwrap());
    assert_eq!(sign_in().await.unwrap_err(), Error::BadCredentials);
    fixture.root.set_tenant_disabled("acme", false).await.unwrap();
    sign_in().await.unwrap();
    // An application keeps its own sessions, and only the stamp ends those for good.
    let after = stamp_in(&fixture.store);
    assert!(after > before, "{after:?} is no later than {before:?}");
    assert_eq!(stamp_in(&grantline_store::Store::open(&fixture.url).await.unwrap()), after);
    assert_refused(fixture.root.set_tenant_disabled("default", true).await, 409, "cannot be disabled");
    assert_refused(fixture.root.add_tenant("ACME").await, 400, "tenant \"Acme\" already exists");
}
