#!/bin/sh
# Usage: etc/sequence.sh NAME LAST [CHECKPOINTS [GIB]]
# Remakes doc/sequences/NAME.txt up to the term LAST, counting twice, in GIB gibibytes (default 1).
# With a directory for checkpoints, the same command takes up an interrupted run.
set -eu
for number in "${2:-}" "${4:-1}"; do
  case $number in
    '' | *[!0-9]*) echo "usage: $0 NAME LAST [CHECKPOINTS [GIB]]" >&2 && exit 2 ;;
  esac
done
PSGPS_SEQUENCE=$1 PSGPS_LAST=$2 PSGPS_CHECKPOINTS=${3:+$(mkdir -p "$3" && cd "$3" && pwd)}
export PSGPS_SEQUENCE PSGPS_LAST PSGPS_CHECKPOINTS PSGPS_GIBIBYTES="${4:-1}"
cd "$(dirname "$0")/.."
exec scripts/psgps-gap -q -A -r --quitonbreak etc/sequence.g </dev/null
