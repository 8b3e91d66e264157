#!/bin/sh
# Prints the system libraries that a Rust archive needs on this platform.
set -eu
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
"${RUSTC:-rustc}" --color never --crate-type staticlib --print native-static-libs \
  -o "$scratch/empty.a" - </dev/null 2>&1 | sed -n 's/^note: native-static-libs: //p'
