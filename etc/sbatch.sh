# shellcheck shell=bash
# What scripts/psgps-shards knows of sbatch. It uses that script's `fail`, and works in bash 3.2.

# The long options that say how much a job takes, or on which nodes.
SIZE_NAMES=(cores-per-socket cpus-per-gpu cpus-per-task exclusive extra-node-info gpu-bind gpu-freq
  gpus gpus-per-node gpus-per-socket gpus-per-task gres gres-flags licenses mem mem-per-cpu
  mem-per-gpu mincpus nodefile nodelist nodes ntasks ntasks-per-core ntasks-per-gpu ntasks-per-node
  ntasks-per-socket signal sockets-per-node threads-per-core time time-min tmp tres-per-task)
# The other long options. They are needed to tell what a shortened name stands for.
OTHER_NAMES=(account acctg-freq array batch bb bbf begin chdir cluster-constraint clusters comment
  constraint container contiguous core-spec cpu-freq deadline delay-boot dependency distribution
  error exclude export export-file extra get-user-env gid help hint hold ignore-pbs input job-name
  kill-on-invalid-dep mail-type mail-user mcs-label mem-bind network nice no-kill no-requeue
  open-mode output overcommit oversubscribe parsable partition power prefer priority profile
  propagate qos quiet reboot requeue reservation spread-job switches test-only thread-spec uid usage
  use-min-nodes verbose version wait wait-all-nodes wckey wrap)
# Those long options that never take the next word as their value.
ALONE_NAMES=(contiguous exclusive get-user-env help hold ignore-pbs nice no-kill no-requeue
  overcommit oversubscribe parsable propagate quiet reboot requeue spread-job test-only usage
  use-min-nodes verbose version wait)
# With a least time, the merge also fits a partition whose limit is short.
MERGE_SIZE=(--nodes=1 --ntasks=1 --cpus-per-task=1 --mem=1G --time=30 --time-min=5)

# is_among WORD NAME...: whether WORD is one of the names.
is_among() {
  local name
  for name in "${@:2}"; do
    [[ $1 != "$name" ]] || return 0
  done
  return 1
}

# read_option WORD: sets `name` to the option's long name, or to nothing if that is not certain. Sets
# `is_size` if it is about the size of the job, and `wants_value` if the next word is its value.
read_option() {
  local given=${1%%=*} known candidates=()
  name='' is_size='' wants_value=''
  if [[ $1 != --* ]]; then
    [[ $1 != -a* ]] || name=array
    [[ $1 != -Q ]] || name=quiet
    [[ $1 != -[BFGLNcntw]* ]] || is_size=yes
    [[ $1 != -[ABCDFGJLMNSabcdeimnopqtwx] ]] || wants_value=yes
    return
  fi
  # As for sbatch, a whole name is never short for a longer one.
  for known in "${SIZE_NAMES[@]}" "${OTHER_NAMES[@]}"; do
    [[ --$known != "$given" ]] || { candidates=("$known") && break; }
    [[ --$known != "$given"* ]] || candidates+=("$known")
  done
  # Which names exist depends on the version of Slurm, so a word that fits several is passed on.
  for known in ${candidates[@]+"${candidates[@]}"}; do
    ! is_among "$known" "${SIZE_NAMES[@]}" || is_size=yes
  done
  ((${#candidates[@]} == 1)) || return 0
  name=${candidates[0]}
  [[ $1 == *=* ]] || is_among "$name" "${ALONE_NAMES[@]}" || wants_value=yes
}

# note_memory VALUE: sets `whole_node` if this amount of memory is 0, which asks for all of a node's.
note_memory() {
  whole_node=
  [[ ! $1 =~ ^0+[KMGTkmgt]?[Bb]?$ ]] || whole_node=yes
}

# Sets `task_options` to the user's options, `shared_options` to those that suit the merge too, and
# `whole_node` if they ask for all the memory of a node.
sort_sbatch_options() {
  task_options=() shared_options=()
  local option name is_size='' wants_value value
  note_memory "${SBATCH_MEM_PER_NODE:-${SBATCH_MEM_PER_CPU:-}}"
  while (($#)); do
    option=("$1") name='' wants_value=''
    shift
    if [[ ${option[0]} == -[HOQWsv]?* ]]; then
      # These letters take no value, so another option follows in the same word.
      set -- "${option[0]:0:2}" "-${option[0]:2}" "$@"
      continue
    fi
    # A word that is no option is the value of an unknown one, and goes where that went.
    [[ ${option[0]} != -* ]] || read_option "${option[0]}"
    value=${option[0]#*=}
    if [[ $wants_value ]] && (($#)); then
      option+=("$1") value=$1
      shift
    fi
    case $name in
      array) fail "${option[0]}: the array is set from the missing shards" ;;
      quiet) continue ;; # That would hide the number of the job.
      mem | mem-per-cpu) note_memory "$value" ;;
    esac
    task_options+=("${option[@]}")
    [[ $is_size ]] || shared_options+=("${option[@]}")
  done
}

# Runs sbatch, and prints JOB or JOB;CLUSTER.
submit() (
  # From inside an allocation these would reach the job, and pass for what it was granted.
  unset SLURM_MEM_PER_NODE SLURM_MEM_PER_CPU SLURM_MEM_PER_GPU SLURM_CPUS_PER_TASK
  answer=$(sbatch --parsable "$@") || exit
  # A site's wrapper may say more.
  grep -E '^[0-9]+(;[^;]+)?$' <<<"$answer" | tail -n 1 | grep . ||
    fail "sbatch gave no job number${answer:+, but said: $answer}" 1
)

# submit_array LOG INDICES SCRIPT ARGUMENT...
# Slurm sets no variable for a grant of the whole node, so the script is told of one.
submit_array() {
  submit --job-name=psgps --output="$1" ${task_options[@]+"${task_options[@]}"} --array="$2" \
    "$3" ${whole_node:+--whole-node} "${@:4}"
}

# submit_merge LOG ARRAY COMMAND..., where ARRAY is what `submit_array` printed.
submit_merge() (
  # After any outcome, so that a lost shard gives a message and not a job that waits for ever.
  after=(--output="$1" --dependency="afterany:${2%%;*}")
  [[ $2 != *\;* ]] || after+=(--clusters="${2#*;}")
  shift 2
  unset SBATCH_ARRAY_INX
  (
    # sbatch takes options from the environment too.
    unset SBATCH_EXCLUSIVE SBATCH_GRES SBATCH_GRES_FLAGS SBATCH_TRES_PER_TASK SBATCH_CPUS_PER_GPU \
      SBATCH_MEM_PER_CPU SBATCH_MEM_PER_GPU SBATCH_SIGNAL "${!SBATCH_GPU@}"
    submit --job-name=psgps-merge ${shared_options[@]+"${shared_options[@]}"} "${MERGE_SIZE[@]}" "${after[@]}" "$@"
  ) && exit
  echo "psgps-shards: a small merge was refused, so it asks for as much as a task" >&2
  submit --job-name=psgps-merge ${task_options[@]+"${task_options[@]}"} "${after[@]}" "$@"
)
