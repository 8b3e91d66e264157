#!/bin/sh
# Usage: shard-job.sh [--whole-node] [--logged] HOME FILE N DIRECTORY STEP [NAME...]
# One step of scripts/psgps-shards. Slurm runs a copy of this file, so it is told where psgps is.
# The values reach GAP through the environment, never as code.
set -eu
if [ "$1" = --whole-node ]; then
  shift
  export PSGPS_WHOLE_NODE=yes
fi
if [ "$1" = --logged ]; then
  shift
  log=$4/logs/merge.log status=0
  [ "$5" = merge ] || log=$4/logs/shard-$SLURM_ARRAY_TASK_ID.log
  "$1/etc/shard-job.sh" "$@" >"$log" 2>&1 || status=$?
  # For a log that the user gave to sbatch.
  cat "$log"
  exit "$status"
fi
home=$1
export PSGPS_FILE="$2" PSGPS_SHARDS="$3" PSGPS_DIRECTORY="$4" PSGPS_STEP="$5" PSGPS_NAMES=0
shift 5
for name in "$@"; do
  PSGPS_NAMES=$((PSGPS_NAMES + 1))
  export "PSGPS_NAME_$PSGPS_NAMES=$name"
done
exec "$home/scripts/psgps-gap" -q -b -m 64m --quitonbreak "$home/etc/shard-job.g" </dev/null
