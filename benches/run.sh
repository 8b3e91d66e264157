#!/usr/bin/env bash
# Prints the tables of doc/benchmarks.md, and those that guard against slowing down. With
# arguments, only the parts named.
set -euo pipefail
cd "$(dirname "$0")/.."
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

compile() {
  read -ra libraries < <(etc/native-libs.sh)
  mkdir -p build
  cc -O2 -Wall -Wextra -Werror -Iinclude "benches/$1.c" target/release/libpsgps.a "${libraries[@]}" -o "build/$1"
}

grep -s -m 3 -E '^(model name|cpu family|model)\s*:' /proc/cpuinfo || true
(($#)) || set -- reach engines statistics release workbench families wilf tables pieces calls extremes progress processes
for part in "$@"; do
  case $part in
    processes) compile stream && python3 benches/processes.py ;;
    progress) compile progress && build/progress "$scratch" ;;
    release | extremes) python3 "benches/$part.py" ;;
    *) scripts/psgps-gap -q -A -r --quitonbreak -l "$PWD/build/neighbours;" benches/timing.g "benches/$part.g" </dev/null ;;
  esac
done
