//! Authorization rules.
