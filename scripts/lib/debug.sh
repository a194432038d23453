# shellcheck shell=bash
# Builds the debug binary, which `scripts/run --demo`, `scripts/dev` and `scripts/test` share.
# Source common.sh and wasm.sh first.

# The arguments name more targets for Cargo.
# shellcheck disable=SC2120,SC2154 # common.sh sets $root and $target.
build_debug() {
    binary=$target/debug/grantline
    need_rust
    need_wasm
    say "Building $binary (the first build takes some minutes)"
    # Naming an example makes Cargo give the dependencies the features that they have in the tests.
    (cd "$root" && cargo build --locked --workspace --bin grantline --example minimal "$@")
}
