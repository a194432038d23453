//! Everything that the write path can be asked to do.

use grantline_model::{AuditAction, Change, ChangeSet, Entry, EntryRef, Kind, builtin};

/// Hashes are made beforehand, so that no lock is held while a password is hashed.
pub enum Request {
    Changes(ChangeSet),
    CreateUser {
        entry: Entry,
        hash: Option<String>,
    },
    /// With `own`, the actor acts on their own account, which takes no right.
    Credential {
        holder: EntryRef,
        change: Credential,
        own: bool,
        /// The revision at which the actor saw the account. It must not have been created since.
        seen: Option<u64>,
    },
    /// Ends every session and token of the tenant.
    EndAllSessions,
    RecoverAdmin {
        id: String,
    },
    /// Makes the first admin. `link` is the hash of the set-up token.
    SetUp {
        link: String,
        id: String,
        name: String,
        hash: String,
    },
    CreateTenant,
    SetTenantDisabled(bool),
    RequireSecondFactor(bool),
}

#[derive(Clone)]
pub enum Credential {
    SetPassword {
        hash: String,
        must_change: bool,
    },
    AddSecret {
        handle: String,
        hash: String,
    },
    RevokeSecret {
        handle: String,
    },
    /// One session, or all of them.
    EndSessions {
        handle: Option<String>,
    },
    /// `step` is that of the code that proved the key, and `codes` are hashes.
    ConfirmSecondFactor {
        stored_key: String,
        step: i64,
        codes: Vec<String>,
    },
    ClearSecondFactor,
}

impl Credential {
    fn phrase(&self) -> &'static str {
        match self {
            Self::SetPassword { must_change: true, .. } => "reset the password",
            Self::SetPassword { .. } => "set the password",
            Self::AddSecret { .. } => "issue a secret",
            Self::RevokeSecret { .. } => "revoke a secret",
            Self::EndSessions { handle: Some(_) } => "end a session",
            Self::EndSessions { .. } => "end all sessions",
            Self::ConfirmSecondFactor { .. } => "add a second factor",
            Self::ClearSecondFactor => "remove the second factor",
        }
    }
}

/// The right that it takes to change an entry of this kind.
pub fn right_for(kind: Kind) -> &'static str {
    match kind {
        Kind::User => builtin::USERS,
        Kind::Client => builtin::CLIENTS,
        Kind::Role | Kind::Right => builtin::ROLES,
    }
}

/// The entries that a change names, as kind and id.
pub fn named(change: &Change) -> Box<dyn Iterator<Item = (Kind, &str)> + '_> {
    match change {
        Change::Create(entry) => Box::new([(entry.kind, entry.id.trim())].into_iter()),
        Change::Describe { entry, .. }
        | Change::SetDisabled { entry, .. }
        | Change::Delete(entry)
        | Change::Link { entry, .. }
        | Change::Unlink { entry, .. } => Box::new([(entry.kind, entry.id.trim())].into_iter()),
        Change::Import { patches, .. } => Box::new(patches.iter().map(|patch| (patch.kind, patch.id.trim()))),
        Change::Undo { .. } => Box::new(std::iter::empty()),
    }
}

/// A request as the audit trail tells it.
pub struct Intent {
    pub action: AuditAction,
    pub summary: String,
    pub targets: Vec<EntryRef>,
}

/// How many of its entries a refused request is filed under.
const TARGETS_KEPT: usize = 100;

impl Request {
    /// The audit record that this request undoes.
    pub fn undoes(&self) -> Option<i64> {
        match self {
            Self::Changes(ChangeSet { changes, .. }) if let [Change::Undo { audit }] = changes[..] => {
                Some(audit)
            }
            _ => None,
        }
    }

    pub fn intent(&self, tenant: &str) -> Intent {
        let about = |action: AuditAction, entry: EntryRef, what: &str| Intent {
            action,
            summary: format!("{entry}: {what}"),
            targets: vec![entry],
        };
        let of_tenant = |what: &str| Intent {
            action: AuditAction::Tenant,
            summary: format!("tenant {tenant}: {what}"),
            targets: Vec::new(),
        };
        match self {
            Self::Changes(set) => intent_of(&set.changes),
            Self::CreateUser { entry, .. } => about(AuditAction::Change, entry.reference(), "create"),
            Self::Credential { holder, change, .. } => {
                about(AuditAction::Credential, holder.clone(), change.phrase())
            }
            Self::RecoverAdmin { id } => {
                about(AuditAction::Credential, EntryRef::new(Kind::User, id), "recover as admin")
            }
            Self::SetUp { id, .. } => {
                about(AuditAction::Credential, EntryRef::new(Kind::User, id), "set up as the first admin")
            }
            Self::EndAllSessions => {
                Intent { action: AuditAction::Credential, ..of_tenant("end everyone's sessions and tokens") }
            }
            Self::CreateTenant => of_tenant("create"),
            Self::SetTenantDisabled(true) => of_tenant("disable"),
            Self::SetTenantDisabled(false) => of_tenant("enable"),
            Self::RequireSecondFactor(true) => of_tenant("require a second factor"),
            Self::RequireSecondFactor(false) => of_tenant("stop requiring a second factor"),
        }
    }
}

fn intent_of(changes: &[Change]) -> Intent {
    let (action, first): (AuditAction, String) = match changes.first() {
        Some(Change::Import { patches, .. }) if patches.len() == 1 => {
            (AuditAction::Import, "import of 1 row".to_owned())
        }
        Some(Change::Import { patches, .. }) => {
            (AuditAction::Import, format!("import of {} rows", patches.len()))
        }
        Some(Change::Undo { audit }) => (AuditAction::Undo, format!("undo of record {audit}")),
        Some(Change::Create(entry)) => (AuditAction::Change, format!("{}: create", entry.reference())),
        Some(Change::Describe { entry, .. }) => (AuditAction::Change, format!("{entry}: edit")),
        Some(Change::SetDisabled { entry, disabled: true }) => {
            (AuditAction::Change, format!("{entry}: disable"))
        }
        Some(Change::SetDisabled { entry, .. }) => (AuditAction::Change, format!("{entry}: enable")),
        Some(Change::Delete(entry)) => (AuditAction::Change, format!("{entry}: delete")),
        Some(Change::Link { entry, link }) => (AuditAction::Change, format!("{entry}: add {link}")),
        Some(Change::Unlink { entry, link }) => (AuditAction::Change, format!("{entry}: remove {link}")),
        None => (AuditAction::Change, "nothing".to_owned()),
    };
    let summary: String =
        if changes.len() > 1 { format!("{first}, and {} more", changes.len() - 1) } else { first };
    let targets = changes.iter().flat_map(named).take(TARGETS_KEPT).map(|(kind, id)| EntryRef::new(kind, id));
    Intent { action, summary, targets: targets.collect() }
}
