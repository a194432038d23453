//! Works out what an identity holds from `find_user` and `find_role` alone.

use std::collections::hash_map::{Entry, HashMap};
use std::time::SystemTime;

use super::entries::Lists;
use crate::{AnyIdentity, Assignment, Provider, ProviderError, Role, User, fold};

// Past either limit the walk fails. Stopping short instead could miss a denial.
const DEEPEST: usize = 32;
const MOST_ROLES: usize = 100_000;

/// An identity and every role that it reaches at one instant.
pub(crate) struct Holdings {
    /// The identity first, then its roles, nearest first.
    pub(super) holders: Vec<Holder>,
    /// By folded id, the position of each role in `holders`.
    pub(super) reached: HashMap<String, usize>,
    email: Option<String>,
}

pub(super) struct Holder {
    pub(super) id: String,
    /// The holder that includes this role.
    parent: usize,
    depth: usize,
    /// Only what counts now.
    pub(super) lists: Lists,
}

impl Holdings {
    pub(crate) async fn walk(
        provider: &dyn Provider,
        who: &AnyIdentity,
        user: Option<&User>,
        now: SystemTime,
    ) -> Result<Self, ProviderError> {
        let mut direct: Lists = user.map(|user| user.lists.clone()).unwrap_or_default();
        direct.roles.extend(who.roles().iter().map(Assignment::new));
        let mut holders: Vec<Holder> = vec![Holder {
            id: who.id().to_owned(),
            parent: 0,
            depth: 0,
            lists: in_force(direct, who.id(), now)?,
        }];
        let mut reached: HashMap<String, usize> = HashMap::new();
        let mut parent: usize = 0;
        while let Some(holder) = holders.get(parent) {
            let depth: usize = holder.depth + 1;
            for Assignment { code: id, .. } in holder.lists.roles.clone() {
                let Entry::Vacant(slot) = reached.entry(fold(&id).into_owned()) else { continue };
                slot.insert(holders.len());
                if depth > DEEPEST || reached.len() > MOST_ROLES {
                    return Err(ProviderError::new(format!(
                        "role {id:?} is past the limit of {DEEPEST} nested or {MOST_ROLES} reached roles"
                    )));
                }
                let Role { id, lists } =
                    provider.find_role(who.tenant(), &id).await?.unwrap_or_else(|| Role::new(id));
                holders.push(Holder { lists: in_force(lists, &id, now)?, id, parent, depth });
            }
            parent += 1;
        }
        Ok(Self { holders, reached, email: user.and_then(|user| user.email.clone()) })
    }

    pub(crate) fn has_role(&self, folded: &str) -> bool {
        self.reached.contains_key(folded)
    }

    /// The shortest chain to a role that is held through others, such as `Editor > Viewer`.
    pub(crate) fn path_to(&self, role: &str) -> Option<String> {
        let mut at: usize = *self.reached.get(&*fold(role))?;
        let mut roles: Vec<&str> = Vec::new();
        while at != 0 {
            roles.push(&self.holders[at].id);
            at = self.holders[at].parent;
        }
        roles.reverse();
        (roles.len() > 1).then(|| roles.join(" > "))
    }

    pub(crate) fn has_right(&self, folded: &str, owner: Option<&str>) -> bool {
        let is_owner = self.owns(owner);
        let names_it = |link: &Assignment| fold(&link.code) == folded;
        let lists = || self.holders.iter().map(|holder| &holder.lists);
        !lists().flat_map(|lists| &lists.denials).any(names_it)
            && lists()
                .flat_map(|lists| &lists.grants)
                .any(|grant| (is_owner || !grant.own) && names_it(grant))
    }

    fn owns(&self, owner: Option<&str>) -> bool {
        owner.filter(|owner| !owner.is_empty()).map(fold).is_some_and(|owner| {
            owner == fold(&self.holders[0].id)
                || self.email.as_deref().is_some_and(|email| owner == fold(email))
        })
    }
}

fn in_force(mut lists: Lists, holder: &str, now: SystemTime) -> Result<Lists, ProviderError> {
    if lists.roles.iter().chain(&lists.denials).any(|assignment| assignment.own) {
        return Err(ProviderError::new(format!(
            "{holder:?} has an owner-only role or denial: only a grant can be"
        )));
    }
    for list in [&mut lists.roles, &mut lists.grants, &mut lists.denials] {
        list.retain(|assignment| assignment.counts_at(now));
    }
    Ok(lists)
}
