#!/usr/bin/env bash
# Runs an array on a real one-node Slurm, cancels a task, submits again and merges.
# The daemons live in a network namespace of their own, which has only loopback.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/../.." && pwd)
PATH=$PATH:/usr/sbin
if [[ ${1:-} != inside ]]; then
  sudo=(sudo env "PATH=$PATH")
  ((EUID)) || sudo=()
  exec "${sudo[@]}" unshare --net "$0" inside
fi
ip link set lo up
# Slurm's address look-up wants an address other than 127.0.0.1.
ip address add 127.0.0.2/8 dev lo

scratch=$(mktemp -d)
chmod 755 "$scratch"
finish() {
  local status=$?
  ((status == 0)) || tail -n 20 "$scratch"/*.log "$scratch"/*/*/logs/* >&2 || true
  jobs -p | xargs -r kill
  wait
  rm -rf "$scratch"
}
trap finish EXIT
cd "$scratch"

await() {
  for _ in {1..600}; do
    "$@" && return
    sleep 0.2
  done
  echo "gave up waiting for: $*" >&2
  return 1
}
node_is_idle() { [[ $(sinfo --noheader --format=%t 2>/dev/null) == idle ]]; }
queue_is_empty() { [[ -z $(squeue --noheader) ]]; }

mkdir state spool
host=$(hostname -s)
export SLURM_CONF=$scratch/slurm.conf
cat >slurm.conf <<END
ClusterName=psgps
SlurmctldHost=$host(127.0.0.1)
SlurmUser=root
AuthInfo=socket=$scratch/munge.socket
StateSaveLocation=$scratch/state
SlurmdSpoolDir=$scratch/spool
SlurmctldPidFile=$scratch/slurmctld.pid
SlurmdPidFile=$scratch/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0,sched_interval=1
NodeName=$host NodeAddr=127.0.0.1 CPUs=2 RealMemory=2000
PartitionName=main Nodes=$host Default=YES State=UP
END
(umask 077 && head -c 128 /dev/urandom >munge.key)
munged --foreground --force --key-file="$scratch/munge.key" --socket="$scratch/munge.socket" \
  --pid-file="$scratch/munge.pid" --seed-file="$scratch/munge.seed" >munge.log 2>&1 &
await test -S munge.socket
slurmctld -D >slurmctld.log 2>&1 &
slurmd -D >slurmd.log 2>&1 &
await node_is_idle

mkdir "my work"
cd "my work"
echo 'F := CSemigroups(IntegerCone(2), rec(maxGenus := 18));' >"the plane.g"
out="100% shards"
submit() { "$checkout/scripts/psgps-shards" "the plane.g" 5 --dir "$out" -- --cpus-per-task=1 --mem=832 "$@"; }

# The user's own --hold keeps the jobs still until a task is cancelled.
read -r array merge < <(submit --hold | sed -n 's/.* 1-5 as job \([0-9]*\),.* job \([0-9]*\)\./\1 \2/p')
scancel "${array}_3"
scontrol release "$array,$merge"
await queue_is_empty
grep -q 'shard 3 is missing' "$out/logs/merge.log"
[[ ! -e $out/counts.txt ]]
grep -q "memory := $((448 << 20)), threads := 1" "$out/logs/shard-1.log"

submit | grep -c 'Submitted the shards 3 as job' >/dev/null
await queue_is_empty
grep -q ', 70686370, 198319427 \]$' "$out/counts.txt"
submit | cmp - "$out/counts.txt"
echo "slurm: 1 passed, 0 failed"
