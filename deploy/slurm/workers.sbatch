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
set -eu

# squeue gives the time left as [[DAYS-]HOURS:]MINUTES:SECONDS, or as a word if there is no limit.
left=$(squeue --noheader --jobs "${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID" --format %L |
  awk -F '[-:]' '/^[0-9:-]+$/ && NF > 1 { print $NF + 60 * $(NF - 1) + 3600 * (NF > 2 ? $(NF - 2) : 0) + 86400 * (NF > 3 ? $1 : 0) }')
if [ -n "$left" ]; then
  # The last simulation starts this many seconds before the limit. Make it longer than your slowest.
  margin=${INFILL_MARGIN:-$((left > 3600 ? 900 : left / 4))}
  if [ "$margin" -ge "$left" ]; then
    echo "INFILL_MARGIN is $margin seconds, but the job has only $left. Give sbatch a longer --time." >&2
    exit 2
  fi
  case " $* " in *" --drain-after"*) ;; *) set -- --drain-after "$((left - margin))s" "$@" ;; esac
else
  echo "squeue names no time limit, so the worker takes work until it is stopped." >&2
fi

exec "${INFILL:-infill}" worker \
  --name "slurm-$SLURM_ARRAY_JOB_ID-$SLURM_ARRAY_TASK_ID" \
  --slots "${INFILL_SLOTS:-${SLURM_CPUS_PER_TASK:-1}}" \
  --idle-exit "${INFILL_IDLE:-10m}" \
  --spool "${INFILL_SPOOL:-infill-spool}" \
  "$@"
