//! What applications say of themselves.

entity!(
    /// The endpoints that an app client has published.
    endpoint_list, "endpoint_list" {
    #[sea_orm(primary_key, auto_increment = false)]
    pub tenant_id: i64,
    #[sea_orm(primary_key, auto_increment = false)]
    pub holder: i32,
    /// The client's own `created`. A later client of the same id has another, and so not this list.
    pub created: i64,
    /// When the list last changed.
    pub published: i64,
    /// A hash of `endpoints`.
    pub digest: String,
    /// A sorted JSON array.
    pub endpoints: String,
});
