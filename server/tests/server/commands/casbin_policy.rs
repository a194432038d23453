//! An imported policy decides as the `casbin` crate does.

use casbin::{CoreApi, DefaultModel, Enforcer, StringAdapter};
use grantline_store::Store;
use proptest::prelude::*;

use super::samples;
use crate::harness::Database;

const USERS: [&str; 5] = ["ana", "bo", "张伟", "007", "user:x"];
const ROLES: [&str; 6] = ["admin", "staff", "r2", "r3", "r4", "r5"];
const OBJECTS: [&str; 3] = ["doc", "/orders/1", "a:b"];
const ACTIONS: [&str; 2] = ["read", "GET"];

fn policy(effects: bool) -> impl Strategy<Value = String> {
    let subjects = [&USERS[..], &ROLES].concat();
    let permission = (0..subjects.len(), 0..OBJECTS.len(), 0..ACTIONS.len(), 0..4);
    let membership = (0..subjects.len(), USERS.len()..subjects.len());
    (prop::collection::vec(permission, 1..20), prop::collection::vec(membership, 0..25)).prop_map(
        move |(p, g)| {
            let mut text = String::new();
            for (subject, object, action, effect) in p {
                let effect = if effects { [", allow", ", deny"][usize::from(effect == 0)] } else { "" };
                text +=
                    &format!("p, {}, {}, {}{effect}\n", subjects[subject], OBJECTS[object], ACTIONS[action]);
            }
            for (member, role) in g.into_iter().filter(|(member, role)| member < role) {
                text += &format!("g, {}, {}\n", subjects[member], subjects[role]);
            }
            text
        },
    )
}

async fn enforcer(policy: &str, effects: bool) -> Enforcer {
    let (column, veto) = if effects { (", eft", " && !some(where (p.eft == deny))") } else { ("", "") };
    let model = format!(
        "[request_definition]\nr = sub, obj, act\n[policy_definition]\np = sub, obj, act{column}\n\
         [role_definition]\ng = _, _\n[policy_effect]\ne = some(where (p.eft == allow)){veto}\n\
         [matchers]\nm = g(r.sub, p.sub) && r.obj == p.obj && r.act == p.act\n"
    );
    Enforcer::new(DefaultModel::from_str(&model).await.unwrap(), StringAdapter::new(policy)).await.unwrap()
}

#[tokio::test]
async fn generated_policies_decide_alike() {
    let mut outcomes = [0, 0];
    for effects in [false, true] {
        let mut policies = samples(policy(effects), 10);
        let longest: String = (1..9).map(|n| format!("g, r{n}, r{}\n", n + 1)).collect();
        policies
            .push(format!("g, ana, r1\n{longest}p, r9, doc, read{}\n", if effects { ", allow" } else { "" }));
        for policy in policies {
            let db = Database::sqlite();
            db.file("policy.csv", &policy);
            db.ok(&["import", "policy.csv", "--format", "casbin"]).await;
            let (store, casbin) = (Store::open(&db.url).await.unwrap(), enforcer(&policy, effects).await);
            for user in USERS {
                assert!(!store.check("default", user, "console:read", None).unwrap());
                for (object, action) in
                    OBJECTS.iter().flat_map(|object| ACTIONS.map(|action| (object, action)))
                {
                    let expected = casbin.enforce((user, object, action)).unwrap();
                    let decided = store.check("default", user, &format!("{object}:{action}"), None).unwrap();
                    assert_eq!(decided, expected, "{user}, {object}, {action} under\n{policy}");
                    outcomes[usize::from(expected)] += 1;
                }
            }
            store.close().await;
        }
    }
    assert!(outcomes.iter().all(|count| *count > 100), "{outcomes:?}");
}
