//! Works out what an identity holds from `find_user` and `find_role` alone.

use std::borrow::Cow;
use std::collections::HashSet;
use std::time::SystemTime;

use super::entries::Lists;
use crate::{AnyIdentity, Assignment, Provider, ProviderError, User, fold};

// Past either limit the walk fails. Stopping short instead could miss a denial.
const DEEPEST: usize = 32;
const MOST_ROLES: usize = 100_000;

/// An identity and every role that it reaches at one instant.
pub(crate) struct Holdings {
    /// The identity first, then its roles, nearest first.
    holders: Vec<Holder>,
    /// The folded ids of the roles.
    reached: HashSet<String>,
    email: Option<String>,
}

struct Holder {
    id: String,
    /// The holder that includes this role.
    parent: usize,
    depth: usize,
    /// Only what counts now.
    lists: Lists,
}

impl Holdings {
    pub(crate) async fn walk(
        provider: &dyn Provider,
        who: &AnyIdentity,
        user: Option<&User>,
        now: SystemTime,
    ) -> Result<Self, ProviderError> {
        let mut own: Lists = user.map(|user| user.lists.clone()).unwrap_or_default();
        own.roles.extend(who.roles().iter().map(Assignment::new));
        let mut holders: Vec<Holder> = vec![Holder {
            id: who.id().to_owned(),
            parent: 0,
            depth: 0,
            lists: in_force(own, who.id(), now)?,
        }];
        let mut reached: HashSet<String> = HashSet::new();
        let mut parent: usize = 0;
        while let Some(holder) = holders.get_mut(parent) {
            let depth: usize = holder.depth + 1;
            for Assignment { code: id, .. } in std::mem::take(&mut holder.lists.roles) {
                if !reached.insert(fold(&id).into_owned()) {
                    continue;
                }
                if depth > DEEPEST || reached.len() > MOST_ROLES {
                    return Err(ProviderError::new(format!(
                        "role {id:?} is past the limit of {DEEPEST} nested or {MOST_ROLES} reached roles"
                    )));
                }
                let lists: Lists =
                    provider.find_role(who.tenant(), &id).await?.map(|role| role.lists).unwrap_or_default();
                holders.push(Holder { lists: in_force(lists, &id, now)?, id, parent, depth });
            }
            parent += 1;
        }
        Ok(Self { holders, reached, email: user.and_then(|user| user.email.clone()) })
    }

    pub(crate) fn has_role(&self, folded: &str) -> bool {
        self.reached.contains(folded)
    }

    /// The chain that ends in a role, if it is held through others.
    pub(crate) fn path_to(&self, role: &str) -> Option<String> {
        let at: usize =
            self.holders.iter().position(|holder| holder.depth > 1 && fold(&holder.id) == fold(role))?;
        Some(self.path(at))
    }

    pub(crate) fn has_right(&self, folded: &str, owner: Option<&str>) -> bool {
        self.denier(folded).is_none() && self.granter(folded, self.owns(owner)).is_some()
    }

    /// One sentence that explains [`Self::has_right`].
    pub(crate) fn why(&self, right: &str, owner: Option<&str>) -> String {
        let folded: Cow<'_, str> = fold(right);
        let id: &str = &self.holders[0].id;
        let grant = |at: usize| match at {
            0 => format!("{right} is granted to {id}"),
            _ => format!("{} grants {right}", self.path(at)),
        };
        match (self.granter(&folded, self.owns(owner)), self.denier(&folded)) {
            (Some(granter), None) => format!("Allowed: {}.", grant(granter)),
            (Some(granter), Some(denier)) => {
                format!("Denied: {}, but it is denied to {}.", grant(granter), self.path(denier))
            }
            (None, Some(denier)) => format!("Denied: {right} is denied to {}.", self.path(denier)),
            (None, None) => match self.granter(&folded, true) {
                Some(granter) => format!("Denied: {}, but only for what {id} owns.", grant(granter)),
                None => format!("Denied: nothing grants {right} to {id}."),
            },
        }
    }

    fn owns(&self, owner: Option<&str>) -> bool {
        owner.filter(|owner| !owner.is_empty()).map(fold).is_some_and(|owner| {
            owner == fold(&self.holders[0].id)
                || self.email.as_deref().is_some_and(|email| owner == fold(email))
        })
    }

    fn granter(&self, folded: &str, is_owner: bool) -> Option<usize> {
        let applies = |grant: &Assignment| (is_owner || !grant.own) && fold(&grant.code) == folded;
        self.holders.iter().position(|holder| holder.lists.grants.iter().any(applies))
    }

    fn denier(&self, folded: &str) -> Option<usize> {
        self.holders
            .iter()
            .position(|holder| holder.lists.denials.iter().any(|denial| fold(&denial.code) == folded))
    }

    /// The identity's id, or `role Editor > Viewer`.
    fn path(&self, mut at: usize) -> String {
        if at == 0 {
            return self.holders[0].id.clone();
        }
        let mut roles: Vec<&str> = Vec::new();
        while at != 0 {
            roles.push(&self.holders[at].id);
            at = self.holders[at].parent;
        }
        roles.reverse();
        format!("role {}", roles.join(" > "))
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
