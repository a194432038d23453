//! How messages read, and whether the catalogues match the sources.

#![allow(clippy::unwrap_used, clippy::panic, reason = "these are tests")]

mod catalogues;
mod entries;
mod rendering;
mod uses;
