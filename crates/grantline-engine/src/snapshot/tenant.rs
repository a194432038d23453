//! A tenant's settings, and which state of it a snapshot shows.

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tenant {
    pub id: i64,
    /// The folded name.
    pub key: String,
    pub name: String,
    /// Every write raises it.
    pub revision: i64,
    /// Random, and new with every revision: after a restore, a revision's number can come again.
    pub mark: i64,
    pub disabled: bool,
    pub requires_second_factor: bool,
}
