#!/usr/bin/env bash
# Usage: arm.sh STEP...
#   fetch   unpacks Debian's Rust, which has a library for aarch64 and the library's sources
#   linux   runs the Rust tests for aarch64 under qemu
#   apple   type-checks for Apple silicon, where nothing can be linked without Apple's SDK
set -euo pipefail
cd "$(dirname "$0")/../.."
folder=$PWD/build/rust-arm
# Debian 12 has a recent Rust only under such names.
web=
if grep -qs '^12' /etc/debian_version; then web=-web; fi
tst/platforms/unpack.sh "$folder" "$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)" \
  "libstd-rust$web-dev" "libstd-rust$web-dev:arm64" "rustc$web" "rust$web-src"
if [[ ! -x $folder/rustc ]]; then
  cat >"$folder/rustc" <<'END'
#!/bin/sh
here=$(dirname "$0")
exec "$here/run" "$here/usr/bin/rustc" --sysroot "$here/usr" "$@"
END
  chmod +x "$folder/rustc"
fi
export RUSTC=$folder/rustc CARGO_TARGET_DIR=target/arm CARGO_INCREMENTAL=0

for step in "$@"; do
  "$RUSTC" --version
  case $step in
    fetch) ;;
    linux)
      # Emulation is slow, so there are fewer random cases, and no statistics of draws.
      export PSGPS_TEST_ROUNDS=${PSGPS_TEST_ROUNDS:-0.03} \
        CARGO_PROFILE_TEST_OPT_LEVEL=1 CARGO_PROFILE_TEST_DEBUG_ASSERTIONS=false \
        CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc \
        CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER="qemu-aarch64 -L /usr/aarch64-linux-gnu"
      cargo_test=(cargo test --quiet --locked --lib --target aarch64-unknown-linux-gnu --)
      names=$("${cargo_test[@]}" --list --skip=are_uniform | sed -n 's/: test$//p')
      [[ -n $names ]]
      # qemu keeps some memory for each thread that has ended, so each test gets a process of its own.
      xargs -n 1 "${cargo_test[@]}" --exact <<<"$names" | grep -v -E '^(running 1 test|\.|)$'
      ;;
    apple)
      RUSTC_BOOTSTRAP=1 CARGO_PROFILE_DEV_DEBUG=false \
        cargo check --locked --lib -Zbuild-std=std --target aarch64-apple-darwin
      ;;
    *) echo "arm.sh: unknown step $step" >&2 && exit 2 ;;
  esac
done
