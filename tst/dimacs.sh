#!/usr/bin/env bash
# Hands the formulas of some collections to two exact model counters, and compares their counts.
set -euo pipefail
PSGPS_SCRATCH=$1 scripts/psgps-gap -q -A -r --quitonbreak tst/dimacs.g
PYTHONPATH=build/ganak python3 tst/dimacs.py "$1"/*.cnf
