#!/bin/sh
# Infill workers as a Slurm job array. Each leaves when it is idle, and drains before its time limit:
#   export INFILL_WORKER_TOKEN=...
#   sbatch --array=1-20 deploy/slurm/workers.sbatch --service HOST:9090 --evaluator mysim -- ./simulate
# The arguments go to 'infill worker'. Options given to sbatch outrank those below.
#SBATCH --job-name=infill
#SBATCH --array=1-4
#SBATCH --cpus-per-task=1
#SBATCH --time=08:00:00
#SBATCH --output=infill-%A-%a.log
# SIGTERM comes this many seconds before the limit, and to the worker alone. Make it longer than your slowest simulation.
#SBATCH --signal=B:TERM@900
set -eu

exec "${INFILL:-infill}" worker \
  --name "slurm-$SLURM_ARRAY_JOB_ID-$SLURM_ARRAY_TASK_ID" \
  --slots "${INFILL_SLOTS:-${SLURM_CPUS_PER_TASK:-1}}" \
  --idle-exit "${INFILL_IDLE:-10m}" \
  "$@"
