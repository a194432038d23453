//! The tenant, role and rights that exist from the start.

use grantline_text::{Message, msg};

/// The tenant that every database has.
pub const DEFAULT_TENANT: &str = "default";
/// The role that holds every built-in right of its tenant.
pub const ADMIN: &str = "Admin";

pub const READ: &str = "console:read";
pub const USERS: &str = "console:users";
pub const CLIENTS: &str = "console:clients";
pub const ROLES: &str = "console:roles";
pub const AUDIT: &str = "console:audit";
pub const EVALUATE: &str = "console:evaluate";
pub const ESCALATE: &str = "console:escalate";
/// Exists in the default tenant alone.
pub const TENANTS: &str = "console:tenants";

const RIGHTS: [(&str, &str); 8] = [
    (READ, "Open the console and export"),
    (USERS, "Change users"),
    (CLIENTS, "Change app clients"),
    (ROLES, "Change roles and rights"),
    (AUDIT, "Read the audit trail"),
    (EVALUATE, "Call the decision API"),
    (ESCALATE, "Give access that one does not hold"),
    (TENANTS, "Manage tenants and work in any of them"),
];

/// The code and first name of each built-in right of a tenant.
pub fn rights(tenant: &str) -> impl Iterator<Item = (&'static str, &'static str)> + use<> {
    let is_default: bool = tenant == DEFAULT_TENANT;
    RIGHTS.into_iter().filter(move |(code, _)| is_default || *code != TENANTS)
}

/// The name of the built-in right or role with this id. The role has none.
pub fn name_of(id: &str) -> &'static str {
    RIGHTS.into_iter().find(|(code, _)| *code == id).map_or("", |(_, name)| name)
}

/// The name of the built-in right with this code, for a reader. The stored name is the English one.
pub fn name(code: &str) -> Option<Message> {
    Some(match code {
        READ => msg!("model-builtin-read"),
        USERS => msg!("model-builtin-users"),
        CLIENTS => msg!("model-builtin-clients"),
        ROLES => msg!("model-builtin-roles"),
        AUDIT => msg!("model-builtin-audit"),
        EVALUATE => msg!("model-builtin-evaluate"),
        ESCALATE => msg!("model-builtin-escalate"),
        TENANTS => msg!("model-builtin-tenants"),
        _ => return None,
    })
}
