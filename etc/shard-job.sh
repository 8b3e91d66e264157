#!/bin/sh
# Usage: shard-job.sh HOME FILE N DIRECTORY STEP
# One step of scripts/psgps-shards. Slurm runs a copy of this file, so it is told where psgps is.
# The values reach GAP through the environment, never as code.
set -eu
export PSGPS_FILE="$2" PSGPS_SHARDS="$3" PSGPS_DIRECTORY="$4" PSGPS_STEP="$5"
exec "$1/scripts/psgps-gap" -q -b -m 64m --quitonbreak "$1/etc/shard-job.g" </dev/null
