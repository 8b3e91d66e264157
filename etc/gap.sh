#!/bin/sh
# Runs the GAP that this checkout is configured for.
set -eu
root=$("$(dirname "$0")/gap-root.sh")
# shellcheck source=/dev/null
. "$root/sysinfo.gap"
exec "${GAP:-$root/gap}" "$@"
