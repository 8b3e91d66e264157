#!/usr/bin/env bash
# Everything but the Rust tests, after `make all dist`. With arguments, only the suites named.
set -uo pipefail
cd "$(dirname "$0")/.." || exit
batch=(-q -A -r --quitonbreak)
neighbours=(-l "$PWD/build/neighbours;")

run_suite() {
  case $1 in
    gap) scripts/psgps-gap "${batch[@]}" tst/testall.g ;;
    package) etc/gap.sh "${batch[@]}" "${neighbours[@]}" tst/package.g ;;
    neighbours)
      for order in "psgps numericalsgps automata" "automata numericalsgps psgps"; do
        output=$(PSGPS_ORDER=$order etc/gap.sh "${batch[@]}" "${neighbours[@]}" tst/neighbours/run.g 2>&1) &&
          [[ -z $output ]] && continue
        echo "$order: $output"
        return 1
      done
      ;;
    c) tst/c/run.sh "$2" ;;
    pictures | dimacs) "tst/$1.sh" "$2" ;;
    sessions | memory | limits | startup | submission) python3 "tst/$1.py" ;;
    install) tst/install.sh "$2" ;;
    *) false ;;
  esac
}

(($#)) || set -- gap package neighbours c pictures dimacs sessions memory limits startup submission install
passed=0 failed=0
for suite in "$@"; do
  echo "== $suite"
  scratch=$(mktemp -d)
  if run_suite "$suite" "$scratch" </dev/null; then
    passed=$((passed + 1))
  else
    echo "== $suite FAILED"
    failed=$((failed + 1))
  fi
  rm -rf "$scratch"
done
echo "suites: $passed passed, $failed failed"
((failed == 0))
