#!/usr/bin/env bash
#SBATCH --ntasks=1
#SBATCH --export=ALL
#SBATCH --requeue
#SBATCH --open-mode=append
# Usage: sbatch verify.sbatch CENSUS RANGE --store DIR [VERIFY OPTION...]
# As task I of an array 0 to N-1 it computes shard I/N; alone, all that the store still lacks.
# When only some tasks of an array are submitted, CENSUS_SHARDS must give N.
set -euo pipefail
census=$1
shift
arguments=(verify "$@")
if [[ -n ${SLURM_ARRAY_TASK_ID:-} ]]; then
  arguments+=(--shard "$SLURM_ARRAY_TASK_ID/${CENSUS_SHARDS:-$SLURM_ARRAY_TASK_COUNT}")
fi
has_threads=false
for argument; do
  [[ $argument != --threads && $argument != --threads=* ]] || has_threads=true
done
$has_threads || arguments+=(--threads "${SLURM_CPUS_PER_TASK:-1}")
exec "$census" "${arguments[@]}"
