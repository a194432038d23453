//! The five steps, and what a decision says of them.

use grantline::Verdict::{Admitted, Passed, Refused, Skipped};
use grantline::{
    AnyIdentity, AppClient, Authorizer, Decision, Identity, MemoryProvider, Outcome, Role, Rule, User,
    WebUser, rule,
};

use crate::support::*;

async fn decide(rule: Rule, who: impl Into<AnyIdentity>) -> Decision {
    Authorizer::new().provider(people()).decide(&rule, Some(&who.into())).await.unwrap()
}

fn partner(id: &str, roles: &[&str]) -> AnyIdentity {
    AnyIdentity::new(&Partner::new(id, roles)).unwrap()
}

#[tokio::test]
async fn each_step_can_end_a_decision() {
    let cases = [
        (rule!(), "ghost", [Refused, Skipped, Skipped, Skipped, Skipped], "Nobody is signed in."),
        (
            rule!(identity = AppClient, users = "maya"),
            "maya",
            [Passed, Refused, Skipped, Skipped, Skipped],
            "The rule is for AppClient, and maya is of kind WebUser.",
        ),
        (
            rule!(tenant = "Default"),
            "maya",
            [Passed, Refused, Skipped, Skipped, Skipped],
            "The rule is for tenant Default, and maya is in default.",
        ),
        (
            rule!(tenant = "default"),
            "pia",
            [Passed, Passed, Admitted, Skipped, Skipped],
            "The rule names no users, roles or rights, so it admits anyone who is signed in.",
        ),
        (
            rule!(roles = "Admin, viewer"),
            "maya",
            [Passed, Passed, Passed, Admitted, Skipped],
            "maya holds the role viewer, through role Editor > Viewer.",
        ),
        (
            rule!(rights = "x, read"),
            "maya",
            [Passed, Passed, Passed, Admitted, Skipped],
            "Allowed: role Viewer (through Editor) grants read.",
        ),
        (
            rule!(users = "pia", roles = "Admin", rights = "A002, delete"),
            "noah",
            [Passed, Passed, Passed, Passed, Refused],
            "noah is not pia. noah does not hold the role Admin. \
             Denied: role Editor grants A002, but it is denied to noah. \
             Denied: role Viewer (through Editor) grants delete for own resources only, \
             and noah is not named as the owner.",
        ),
    ];
    for (rule, id, verdicts, reason) in cases {
        let decision = decide(rule, WebUser::new(id)).await;
        assert_eq!(decision.steps().await.unwrap().map(|step| step.verdict), verdicts, "{decision:?}");
        assert_eq!(decision.reason().await.unwrap(), reason);
        assert_eq!(decision.is_admitted(), verdicts.contains(&Admitted));
    }
}

#[tokio::test]
async fn users_matches_the_id_and_never_the_name() {
    let pia = WebUser::new("pia").with_name("maya");
    assert_eq!(decide(rule!(users = "maya"), pia).await.outcome(), Outcome::Forbidden);
}

#[tokio::test]
async fn a_denial_does_not_undo_a_match_on_users_or_roles() {
    for rule in [rule!(users = "noah", rights = "A002"), rule!(roles = "Editor", rights = "A002")] {
        assert!(decide(rule, WebUser::new("noah")).await.is_admitted());
    }
}

#[tokio::test]
async fn admin_is_no_superuser() {
    assert_eq!(decide(rule!(rights = "A002"), WebUser::new("admin")).await.outcome(), Outcome::Forbidden);
}

#[tokio::test]
async fn one_kind_or_tenant_gets_nothing_of_another() {
    let rule = || rule!(roles = "Admin", rights = "d001");
    assert_eq!(decide(rule(), partner("admin", &[])).await.outcome(), Outcome::Forbidden);
    assert_eq!(decide(rule(), AppClient::new("admin")).await.outcome(), Outcome::Unauthenticated);

    let two = people().tenant("acme").user(User::new("maya").role("Editor")).role(Role::new("Editor"));
    let maya = WebUser::new("maya").with_tenant("acme").into();
    let decision =
        Authorizer::new().provider(two).decide(&rule!(rights = "A002"), Some(&maya)).await.unwrap();
    assert_eq!(decision.outcome(), Outcome::Forbidden);
}

#[test]
fn a_custom_type_cannot_pose_as_a_built_in_kind() {
    #[derive(serde::Serialize, serde::Deserialize)]
    struct Impostor;

    impl Identity for Impostor {
        const KIND: &'static str = "WebUser";

        fn id(&self) -> &str {
            "admin"
        }
    }
    assert_eq!(AnyIdentity::new(&Impostor).unwrap_err().status(), 500);
}

#[tokio::test]
async fn carried_roles_need_no_provider() {
    let decide = async |rule: Rule, who: AnyIdentity| {
        let decision = Authorizer::new().decide(&rule, Some(&who)).await;
        decision.map(|decision| decision.outcome()).map_err(|error| error.status().as_u16())
    };
    let editor = || AnyIdentity::from(WebUser::new("maya").with_roles(["editor"]));
    assert_eq!(decide(rule!(roles = "Editor"), editor()).await, Ok(Outcome::Admitted));
    assert_eq!(decide(rule!(roles = "Admin"), editor()).await, Ok(Outcome::Forbidden));
    assert_eq!(decide(rule!(roles = "Admin"), partner("quinn", &[])).await, Ok(Outcome::Forbidden));
    assert_eq!(decide(rule!(roles = "Admin", rights = "A002"), editor()).await, Err(500));
}

#[tokio::test]
async fn with_a_provider_only_custom_kinds_keep_carried_roles() {
    assert!(decide(rule!(rights = "read"), partner("quinn", &["Editor"])).await.is_admitted());
    assert!(!decide(rule!(roles = "Admin"), WebUser::new("pia").with_roles(["Admin"])).await.is_admitted());

    let blocked = MemoryProvider::new().account::<Partner>(User::new("quinn").disabled(true));
    let decision =
        Authorizer::new().provider(blocked).decide(&rule!(), Some(&partner("quinn", &["Editor"]))).await;
    assert_eq!(decision.unwrap().outcome(), Outcome::Unauthenticated);
}

#[tokio::test]
async fn step_three_names_the_lists_of_the_rule() {
    for (rule, finding) in [
        (rule!(roles = "a"), "It names roles."),
        (rule!(users = "a", rights = "a"), "It names users and rights."),
        (rule!(users = "a", roles = "a", rights = "a"), "It names users, roles and rights."),
    ] {
        assert_eq!(decide(rule, WebUser::new("pia")).await.steps().await.unwrap()[2].finding, finding);
    }
}

#[tokio::test]
async fn a_long_list_is_worded_in_order_and_its_entries_stay_text() {
    let users: Vec<_> = (0..20_000).map(|n| format!("{{ $id }}{n}")).collect();
    let rule = format!("users = {:?}", users.join(",")).parse().unwrap();
    let reason = decide(rule, WebUser::new("pia")).await.reason().await.unwrap();
    assert_eq!(reason, format!("pia is not {}.", users.join(" or ")));
}

#[tokio::test]
async fn a_refusal_keeps_its_code_and_equals_one_with_the_same_text() {
    let error = Authorizer::new()
        .provider(people())
        .check_rights(&WebUser::new("pia").into(), "a, b", None)
        .await
        .unwrap_err();
    assert_eq!(error.phrase().into_parts().0, "guard-needs-right");
    let same = grantline::Forbidden::new("this needs the right a or b");
    assert!(matches!(error, grantline::Error::Forbidden(forbidden) if forbidden == same));
}
