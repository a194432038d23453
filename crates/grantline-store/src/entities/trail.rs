//! What was done, and what is about to be.

entity!(audit, "audit" {
    #[sea_orm(primary_key)]
    pub id: i64,
    pub tenant_id: i64,
    pub at: i64,
    pub actor: Option<String>,
    pub actor_key: Option<String>,
    pub actor_tenant: Option<String>,
    pub origin: String,
    pub action: String,
    pub refusal: Option<String>,
    pub summary: String,
    pub edits: i32,
    /// The tenant's revision once this had happened.
    pub revision: i64,
    /// How many times it happened, from `at` to `last_at`.
    pub occurrences: i64,
    pub last_at: Option<i64>,
    /// `summary` and `refusal` as messages in JSON. Records from version 0.1.0 have none.
    pub message: Option<String>,
    pub refusal_message: Option<String>,
});

entity!(
    /// An entry that an audit record is about. If it was edited, `before` or `after` is set. Links
    /// that are the same in both may be left out.
    audit_item, "audit_item" {
    #[sea_orm(primary_key, auto_increment = false)]
    pub audit_id: i64,
    #[sea_orm(primary_key, auto_increment = false)]
    pub position: i32,
    pub kind: String,
    pub key: String,
    pub id: String,
    pub before: Option<String>,
    pub after: Option<String>,
});

entity!(
    /// A change set that waits for its author to confirm the preview.
    draft, "draft" {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: String,
    pub tenant_id: i64,
    pub author: String,
    pub changes: String,
    pub expires: i64,
});
