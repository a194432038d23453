//! Seeded random changes against a naive model. These tests need no database.

#![cfg(test)]

mod against_library;
mod against_model;
mod delegation;
mod generators;
mod naive;
mod phrases;
mod rules;
mod shorthand;
mod world;
