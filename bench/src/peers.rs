//! Other ways to decide in process, each loaded with the plain shape.

use std::collections::{HashMap, HashSet};

use anyhow::Result;
use casbin::{CoreApi, DefaultModel, Enforcer, MemoryAdapter, MgmtApi};
use cedar_policy::{
    Authorizer, Context, Decision, Entities, Entity, EntityId, EntityTypeName, EntityUid, PolicySet, Request,
};

use crate::workload::{Question, Workload};

/// One policy, with roles and rights as parent entities. The request is built for each call.
pub fn cedar(workload: Workload) -> Result<impl Fn(&Question) -> Result<bool>> {
    let (user, role, right): (EntityTypeName, EntityTypeName, EntityTypeName) =
        ("User".parse()?, "Role".parse()?, "Right".parse()?);
    let uid =
        |kind: &EntityTypeName, id: &str| EntityUid::from_type_name_and_id(kind.clone(), EntityId::new(id));
    let role_uid = |number: usize| uid(&role, &format!("role{number}"));
    let right_uid = |number: usize| uid(&right, &format!("data{number}:read"));
    let users = (0..workload.users).map(|number| {
        Entity::new_no_attrs(
            uid(&user, &format!("user{number}")),
            workload.user(number).roles.into_iter().map(role_uid).collect(),
        )
    });
    let roles = (0..workload.roles()).map(|number| {
        Entity::new_no_attrs(
            role_uid(number),
            workload.role(number).grants.into_iter().map(right_uid).collect(),
        )
    });
    let rights = (0..workload.rights()).map(|number| Entity::new_no_attrs(right_uid(number), HashSet::new()));
    let entities = Entities::from_entities(users.chain(roles).chain(rights), None)?;
    let policies: PolicySet =
        "permit(principal, action, resource) when { principal in resource };".parse()?;
    let (action, authorizer): (EntityUid, Authorizer) = (r#"Action::"use""#.parse()?, Authorizer::new());
    Ok(move |question: &Question| {
        let request = Request::new(
            uid(&user, &question.user),
            action.clone(),
            uid(&right, &question.right),
            Context::empty(),
            None,
        )?;
        Ok(authorizer.is_authorized(&request, &policies, &entities).decision() == Decision::Allow)
    })
}

const CASBIN_MODEL: &str = "
[request_definition]
r = user, right
[policy_definition]
p = role, right
[role_definition]
g = _, _
[policy_effect]
e = some(where (p.eft == allow))
[matchers]
m = r.right == p.right && g(r.user, p.role)
";

/// Role-based access with one policy line for each grant.
pub async fn casbin(workload: Workload) -> Result<impl Fn(&Question) -> Result<bool>> {
    let mut enforcer =
        Enforcer::new(DefaultModel::from_str(CASBIN_MODEL).await?, MemoryAdapter::default()).await?;
    enforcer.add_policies(grants(workload).map(Vec::from).collect()).await?;
    enforcer.add_grouping_policies(memberships(workload).map(Vec::from).collect()).await?;
    Ok(move |question: &Question| Ok(enforcer.enforce((&*question.user, &*question.right))?))
}

/// User to role, and role to right: a floor, with no folding, denials, end dates or tenants.
pub fn hash_maps(workload: Workload) -> impl Fn(&Question) -> Result<bool> {
    let roles: HashMap<String, String> = memberships(workload).map(Into::into).collect();
    let rights: HashMap<String, String> = grants(workload).map(Into::into).collect();
    move |question: &Question| {
        Ok(roles
            .get(&*question.user)
            .and_then(|role| rights.get(role))
            .is_some_and(|right| *right == *question.right))
    }
}

fn grants(workload: Workload) -> impl Iterator<Item = [String; 2]> {
    (0..workload.roles())
        .map(move |role| [format!("role{role}"), format!("data{}:read", workload.role(role).grants[0])])
}

fn memberships(workload: Workload) -> impl Iterator<Item = [String; 2]> {
    (0..workload.users)
        .map(move |user| [format!("user{user}"), format!("role{}", workload.user(user).roles[0])])
}
