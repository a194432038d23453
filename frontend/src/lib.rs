//! The hydration entry point.
