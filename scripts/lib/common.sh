# shellcheck shell=bash
# What every script needs: the project's root, messages, and installing system packages.

set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
# shellcheck disable=SC2034 # The scripts that source this file read it.
target=${CARGO_TARGET_DIR:-$root/target}

say() { printf '==> %s\n' "$*" >&2; }

die() {
    printf 'error: %s\n' "$*" >&2
    exit 2
}

have() { command -v "$1" >/dev/null 2>&1; }

as_root() {
    if [ "$(id -u)" = 0 ]; then
        "$@"
    elif have sudo; then
        sudo "$@"
    else
        die "this needs root, and there is no sudo: $*"
    fi
}

list_packages() {
    [ -z "${packages_listed:-}" ] || return 0
    as_root apt-get update -qq >&2 || say "Some package lists could not be updated"
    packages_listed=yes
}

# install_packages REASON PACKAGE...
install_packages() {
    local reason=$1
    shift
    have apt-get || die "install $reason, then run this again (on Debian: $*)"
    say "Installing $reason with apt-get: $*"
    list_packages
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >&2
}

# need COMMAND PACKAGE
need() { have "$1" || install_packages "$1" "$2"; }

need_rust() {
    have cargo || die "install Rust 1.95 or later (https://rustup.rs), then run this again"
    have cc || install_packages "a C compiler" build-essential
}
