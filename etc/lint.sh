#!/usr/bin/env bash
# The linters, on all the code. It also checks that the header is current, that the links in the
# comments work, and that the imports go one way.
set -euo pipefail
cd "$(dirname "$0")/.."

for manifest in Cargo.toml fuzz/Cargo.toml; do
  cargo fmt --check --all --manifest-path "$manifest"
  cargo clippy --locked --workspace --all-targets --manifest-path "$manifest" \
    --target-dir "${CARGO_TARGET_DIR:-target}" -- -D warnings
done
cargo run --locked --quiet --package psgps-header | diff -u include/psgps.h - ||
  { echo "include/psgps.h is out of date: run make header" >&2 && exit 1; }
RUSTDOCFLAGS="-D warnings" cargo doc --locked --no-deps --document-private-items
python3 tst/imports.py
cc -fsyntax-only -Wall -Wextra -Werror -Iinclude benches/*.c

mapfile -t gap_files < <(git ls-files '*.g' '*.gd' '*.gi' '*.tst' ':!tst/data')
PYTHONPATH=build/gaplint python3 build/gaplint/bin/gaplint "${gap_files[@]}"

mapfile -t shell_files < <(git ls-files '*.sh' 'scripts/*' configure .ci/run)
shellcheck --external-sources "${shell_files[@]}"
