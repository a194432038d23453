//! One folder for each feature, with its loaders, actions and views. `console` lists the pages.

pub mod account;
// @audit
// .
// @demo
// .
// @endpoints
// .
// @entries
// .
// @entry
// .
pub mod failure;
// @matrix
// .
// @overview
// .
// @preview
// .
pub mod sign_in;
pub mod tenants;
// @transfer
