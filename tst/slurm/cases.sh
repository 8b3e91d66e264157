# shellcheck shell=bash
# The tests on a real Slurm. run.sh calls each in an empty folder.

out="100% shards"
gap=("${checkout:?}/scripts/psgps-gap" -q -A -r --quitonbreak)
print_limit='Print(_PSGPS.Call("memory_limit") / 2 ^ 20, " MB\n");'

plane() { echo "F := CSemigroups(IntegerCone(2), rec(maxGenus := $1));" >"the plane.g"; }
submit() { "$checkout/scripts/psgps-shards" "the plane.g" "$1" --dir "$out" -- "${@:2}"; }

# Sets `array` and `merge`. The user's own --hold keeps them still until they are released.
submit_held() {
  read -r array merge < <(submit "$@" --hold | sed -n 's/.* as job \([0-9]*\),.* job \([0-9]*\)\./\1 \2/p')
}

release() {
  scontrol release "$array,$merge"
  await queue_is_empty
}

test_a_cancelled_task_is_submitted_again() {
  plane 18
  submit_held 5 --cpus-per-task=1 --mem=832
  scancel "${array}_3"
  release
  grep -q 'piece 3 is missing' "$out/logs/merge.log"
  [[ ! -e $out/counts.txt ]]
  grep -q "memory := $((448 << 20)), threads := 1" "$out/logs/shard-1.log"

  submit 5 --cpus-per-task=1 --mem=832 | grep -c 'Submitted the shards 3 as job' >/dev/null
  await queue_is_empty
  grep -q ', 70686370, 198319427 \]$' "$out/counts.txt"
  submit 5 | cmp - "$out/counts.txt"
}

test_a_tally_in_a_directory_with_a_backslash() {
  local out='a\b %a'
  plane 3
  "$checkout/scripts/psgps-shards" "the plane.g" 2 --dir "$out" --by genus -- --mem=500 >/dev/null
  await queue_is_empty
  grep -q 'shard 1 of 2' "$out/logs/shard-1.log"
  grep -q 'shard 2 of 2' "$out/logs/shard-2.log"
  [[ $(<"$out/counts.txt") == "[ [ [ 0 ], 1 ], [ [ 1 ], 2 ], [ [ 2 ], 7 ], [ [ 3 ], 23 ] ]" ]]
}

test_the_problem_is_fixed_at_submission() {
  mkdir "$out"
  echo "[ 1, 2 ]" >"$out/counts.txt"
  plane 3
  submit_held 1 --mem=500
  [[ ! -e $out/counts.txt ]]
  plane 4
  release
  [[ $(<"$out/counts.txt") == "[ 1, 2, 7, 23 ]" ]]
}

test_a_task_uses_its_own_grant() {
  plane 3
  SLURM_MEM_PER_NODE=600 submit 1 --cpus-per-task=2 --mem-per-cpu=416 >/dev/null
  await queue_is_empty
  grep -q "memory := $((448 << 20)), threads := 2" "$out/logs/shard-1.log"
  [[ -s $out/counts.txt ]]
}

test_the_merge_follows_and_asks_for_little() {
  plane 3
  submit_held 1 --quiet -A maths -p short -c 2 --mem-per-cpu=1500 --time=9 --exclusive
  [[ $(squeue --noheader --job="$array" --format='%a %P %c %m %l %h') == "maths short 2 1500M 9:00 NO" ]]
  [[ $(squeue --noheader --job="$merge" --format='%a %P %C %m %h %E') == "maths short 1 1G OK afterany:$array"* ]]
  release
  [[ -s $out/counts.txt ]]
}

test_a_job_of_the_users_own_knows_its_grant() {
  echo "$print_limit" >limit.g
  printf '#!/bin/sh\nexec "$@" <limit.g\n' >job.sh
  sbatch --quiet --output=by-node --mem=500 job.sh "${gap[@]}"
  SLURM_MEM_PER_NODE=3000 sbatch --quiet --output=by-cpu --cpus-per-task=2 --mem-per-cpu=300 job.sh "${gap[@]}"
  await queue_is_empty
  [[ $(<by-node) == "500 MB" && $(<by-cpu) == "600 MB" ]]
}

# Slurm enforces a grant through control groups. Plain files stand in for them, seen by this GAP only.
test_the_limit_of_a_control_group_is_found() {
  # shellcheck disable=SC2016
  local cover='for place in $(findmnt --list --noheadings --types cgroup,cgroup2 --output TARGET); do
      mount -t tmpfs mock "$place" || exit
      echo $((700 << 20)) | tee "$place/memory.max" >"$place/memory.limit_in_bytes"
    done
    exec "$@"'
  [[ $(unshare --mount --propagation private sh -c "$cover" sh "${gap[@]}" <<<"$print_limit") == "700 MB" ]]
}
