//! Signing in to applications.

entity!(
    /// Where a client's users return to, and the right that they need.
    openid_client, "openid_client" {
    #[sea_orm(primary_key, auto_increment = false)]
    pub tenant_id: i64,
    #[sea_orm(primary_key, auto_increment = false)]
    pub holder: i32,
    /// The revision at which the client was created. A later client of the same id has none of this.
    pub holder_created: i64,
    /// One a line.
    pub addresses: String,
    pub right_number: Option<i32>,
    /// The revision at which the right was created. A later right of the same code admits nobody.
    pub right_created: Option<i64>,
    /// The revision that wrote this row.
    pub revision: i64,
});

entity!(
    /// An authorization code, and then the access token that it was traded for.
    openid_grant, "openid_grant" {
    /// A hash.
    #[sea_orm(primary_key, auto_increment = false)]
    pub code: String,
    /// A hash. The code is used up once there is one.
    pub token: Option<String>,
    pub tenant_id: i64,
    pub client: i32,
    pub client_stamp: i64,
    pub holder: i32,
    pub holder_stamp: i64,
    /// A `CodeRequest`, as JSON.
    pub request: String,
    pub expires: i64,
});

entity!(
    /// An RSA key for ID tokens. All tenants and instances share the keys.
    signing_key, "signing_key" {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: String,
    /// A newer key has a higher one.
    pub position: i64,
    /// PKCS #1 in base64, sealed if there is a secret key.
    pub secret: String,
    pub modulus: String,
    pub exponent: String,
    pub signs_from: i64,
    /// Set once a newer key is there.
    pub expires: Option<i64>,
});
