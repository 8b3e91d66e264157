#!/usr/bin/env bash
# Prints the tables of doc/benchmarks.md. With arguments, only the parts named.
set -euo pipefail
cd "$(dirname "$0")/.."
(($#)) || set -- engines workbench processes
for part in "$@"; do
  if [[ $part == processes ]]; then
    read -ra libraries < <(etc/native-libs.sh)
    cc -O2 -Wall -Wextra -Werror -Iinclude benches/stream.c target/release/libpsgps.a "${libraries[@]}" -o build/stream
    python3 benches/processes.py
  else
    scripts/psgps-gap -q -A -r --quitonbreak -l "$PWD/build/neighbours;" benches/timing.g "benches/$part.g" </dev/null
  fi
done
