//! How a provider's answers become effective rights.

use std::collections::BTreeSet;
use std::time::{Duration, SystemTime};

use grantline::{
    Account, AnyIdentity, Assignment, Authorizer, Index, MemoryProvider, Provider, ProviderError, Role, User,
    WebUser, async_trait, rule,
};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::support::*;

async fn status(provider: impl Provider, right: &str, owner: Option<&str>) -> u16 {
    let checked =
        Authorizer::new().provider(provider).check_rights(&WebUser::new("u").into(), right, owner).await;
    checked.map_or_else(|error| error.status().as_u16(), |()| 200)
}

fn chain(length: usize) -> MemoryProvider {
    let start = MemoryProvider::new().user(User::new("u").role("r1").grant("x"));
    let links =
        (1..length).fold(start, |all, n| all.role(Role::new(format!("r{n}")).role(format!("r{}", n + 1))));
    links.role(Role::new(format!("r{length}")).deny("x"))
}

#[tokio::test]
async fn nesting_past_the_limit_is_an_error_and_not_a_lost_denial() {
    assert_eq!(status(chain(32), "x", None).await, 403);
    assert_eq!(status(chain(33), "x", None).await, 500);
}

#[tokio::test]
async fn only_a_grant_can_be_owner_only() {
    for user in
        [User::new("u").role(Assignment::new("r").own()), User::new("u").deny(Assignment::new("x").own())]
    {
        assert_eq!(status(MemoryProvider::new().user(user.grant("x")), "x", None).await, 500);
    }
}

#[tokio::test]
async fn an_explanation_takes_the_widest_then_the_longest_lasting_then_the_shortest_path() {
    let until = |code, day: u64| {
        Assignment::new(code)
            .until(SystemTime::UNIX_EPOCH + Duration::from_secs(4_102_444_800 + (day - 1) * 86_400))
    };
    let user = || User::new("u");
    let cases = [
        (user().role("outer").grant("x"), "Allowed: x is granted to u directly."),
        (user().role("outer").role("inner"), "Allowed: role Inner grants x."),
        (user().role(until("inner", 2)).role("outer"), "Allowed: role Inner (through Outer) grants x."),
        (
            user().grant(until("x", 1)).role(until("inner", 2)),
            "Allowed: role Inner grants x until 2100-01-02T00:00:00Z.",
        ),
        (
            user().grant(Assignment::new("x").own()).role(until("inner", 1)),
            "Allowed: role Inner grants x until 2100-01-01T00:00:00Z.",
        ),
        (
            user().grant(until("x", 1).own()),
            "Denied: x is granted to u directly for own resources only until 2100-01-01T00:00:00Z, \
             and u is not named as the owner.",
        ),
        (
            user().grant("x").deny(until("x", 1)).role("barred"),
            "Denied: x is granted to u directly, but role Barred denies it.",
        ),
        (user().deny("x"), "Denied: nothing grants x to u, and it is denied to u."),
        (user(), "Denied: nothing grants x to u."),
    ];
    for (user, reason) in cases {
        let people = MemoryProvider::new()
            .role(Role::new("Outer").role("inner"))
            .role(Role::new("Inner").role("outer").grant("x"))
            .role(Role::new("Barred").deny("x"))
            .user(user);
        let decision = Authorizer::new()
            .provider(people)
            .decide(&rule!(rights = "x"), Some(&WebUser::new("u").into()))
            .await;
        assert_eq!(decision.unwrap().reason().await.unwrap(), reason);
    }
}

/// Grants `fast` through its index, and fails if it is asked the slow way.
struct Indexed;

#[async_trait]
impl Provider for Indexed {
    async fn find_user(&self, _: &str, _: &str, _: &str) -> Result<Option<User>, ProviderError> {
        Err(ProviderError::new("slow"))
    }

    async fn find_role(&self, _: &str, _: &str) -> Result<Option<Role>, ProviderError> {
        Err(ProviderError::new("slow"))
    }

    fn index(&self) -> Option<&dyn Index> {
        Some(self)
    }
}

impl Index for Indexed {
    fn account(&self, who: &AnyIdentity) -> Result<Account, ProviderError> {
        Ok(if who.id() == "u" { Account::Active { stamp: None } } else { Account::Disabled })
    }

    fn has_role(&self, _: &AnyIdentity, _: &str) -> Result<bool, ProviderError> {
        Ok(false)
    }

    fn has_right(&self, _: &AnyIdentity, right: &str, _: Option<&str>) -> Result<bool, ProviderError> {
        Ok(right == "fast")
    }

    fn why(&self, _: &AnyIdentity, right: &str, _: Option<&str>) -> Result<String, ProviderError> {
        Ok(format!("The index has {right}."))
    }
}

#[tokio::test]
async fn an_index_answers_in_place_of_the_walk() {
    assert_eq!((status(Indexed, "FAST", None).await, status(Indexed, "x", None).await), (200, 403));
    let (authorizer, rule) = (Authorizer::new().provider(Indexed), rule!(roles = "r", rights = "Fast"));
    let decision = authorizer.decide(&rule, Some(&WebUser::new("u").into())).await.unwrap();
    assert_eq!(decision.reason().await.unwrap(), "The index has Fast.");
    assert!(!authorizer.decide(&rule, Some(&WebUser::new("off").into())).await.unwrap().is_admitted());
}

const ROLES: usize = 5;
const RIGHTS: usize = 3;

/// A link of a role, or of the user if `holder` is `ROLES`. Roles may form cycles.
#[derive(Clone, Debug)]
struct Link {
    holder: usize,
    list: &'static str,
    target: usize,
    ended: Option<bool>,
}

fn link() -> impl Strategy<Value = Link> {
    let lists = prop::sample::select(vec!["role", "role", "grant", "own", "deny"]);
    (0..=ROLES, lists, 0..ROLES, any::<Option<bool>>()).prop_map(|(holder, list, target, ended)| Link {
        holder,
        list,
        target: if list == "role" { target } else { target % RIGHTS },
        ended,
    })
}

fn provider(links: &[Link]) -> MemoryProvider {
    macro_rules! filled {
        ($entry:expr, $holder:expr) => {
            links.iter().filter(|link| link.holder == $holder).fold($entry, |entry, link| {
                let code = Assignment::new(format!(
                    "{}{}",
                    if link.list == "role" { "R" } else { "X" },
                    link.target
                ));
                let code = match link.ended {
                    Some(true) => code.until(SystemTime::now()),
                    Some(false) => code.until(SystemTime::now() + HOUR),
                    None => code,
                };
                match link.list {
                    "role" => entry.role(code),
                    "grant" => entry.grant(code),
                    "own" => entry.grant(code.own()),
                    _ => entry.deny(code),
                }
            })
        };
    }
    let user = MemoryProvider::new().user(filled!(User::new("U"), ROLES));
    (0..ROLES).fold(user, |all, role| all.role(filled!(Role::new(format!("r{role}")), role)))
}

fn naive(links: &[Link], right: usize, is_owner: bool) -> bool {
    let live: Vec<&Link> = links.iter().filter(|link| link.ended != Some(true)).collect();
    let mut reached = BTreeSet::from([ROLES]);
    for _ in 0..ROLES {
        for link in &live {
            if link.list == "role" && reached.contains(&link.holder) {
                reached.insert(link.target);
            }
        }
    }
    let has = |list| {
        live.iter().any(|link| link.list == list && link.target == right && reached.contains(&link.holder))
    };
    (has("grant") || (is_owner && has("own"))) && !has("deny")
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(3), failure_persistence: None, ..Config::default() })]

    #[test]
    fn the_walk_agrees_with_a_naive_model(links in vec(link(), 0..30)) {
        let runtime = tokio::runtime::Builder::new_current_thread().build().unwrap();
        for right in 0..RIGHTS {
            for owner in [None, Some("u"), Some("other")] {
                let found = runtime.block_on(status(provider(&links), &format!("x{right}"), owner));
                prop_assert_eq!(found, if naive(&links, right, owner == Some("u")) { 200 } else { 403 });
            }
        }
    }
}
