//! One folder for each feature, with its loaders, actions and views. `console` lists the pages.

pub mod account;
pub mod applications;
pub mod audit;
pub mod demo;
pub mod entries;
pub mod entry;
pub mod failure;
pub mod matrix;
pub mod overview;
pub mod preview;
pub mod sign_in;
pub mod tenants;
pub mod transfer;
