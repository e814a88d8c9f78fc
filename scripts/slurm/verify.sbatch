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
shard=()
if [[ -n ${SLURM_ARRAY_TASK_ID:-} ]]; then
  shard=(--shard "$SLURM_ARRAY_TASK_ID/${CENSUS_SHARDS:-$SLURM_ARRAY_TASK_COUNT}")
fi
exec "$census" verify "$@" --threads "${SLURM_CPUS_PER_TASK:-1}" "${shard[@]}"
