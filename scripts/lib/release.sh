# shellcheck shell=bash
# Builds the release binary. Source common.sh and wasm.sh first.

# shellcheck disable=SC2154 # common.sh sets $root and $target.
build_release() {
    binary=$target/release/grantline
    need_rust
    need_wasm
    say "Building $binary (the first build is slow on few cores)"
    (cd "$root" && cargo build --locked --release --package grantline-server)
}
