#!/bin/sh
# Runs its arguments as a Slurm job of their own, in the current folder, and waits for it: batch-job.sh ccx beam
# The SBATCH_* variables choose the partition, time limit and account.
name=$(basename "$INFILL_WORK_DIR")

# Infill sends SIGTERM on a cancel, a time limit or Ctrl-C. The name finds the job even before its number is known.
trap 'scancel --name="$name"; exit 143' TERM
# If the worker was killed, nobody reads what this prints.
trap '' PIPE

printf '#!/bin/sh\nexec "$@"\n' >job.sbatch
# Without Infill's mark the job is Slurm's to end, even on this very machine.
unset INFILL_PROCESS_TREE
sbatch --wait --parsable --no-requeue --job-name="$name" --output=slurm.log job.sbatch "$@" >job.id &
wait $!
status=$?

# Status 75 tells Infill that the cluster is at fault, and not the design.
[ -s job.id ] || exit 75

# sbatch returns as soon as Slurm begins to end a job, and with 0 if the solver exits with 0 on SIGTERM. So the job's
# final state decides. It is COMPLETING until every process has gone.
unanswered=0
while :; do
  state=$(squeue --noheader --states=all --jobs="$(cut -d';' -f1 job.id)" --format=%T)
  case $state in
    COMPLETING | STAGE_OUT) ;;
    '') [ $((unanswered += 1)) -lt 30 ] || break ;;
    *) break ;;
  esac
  sleep 2
done

cat slurm.log
[ "$state" != COMPLETED ] || exit 0
echo "Error: the state of the Slurm job is ${state:-unknown}." >&2
case $state in
  FAILED) exit $((status == 0 ? 1 : status)) ;;
  # Not the solver's own status, which accept_status might let pass.
  TIMEOUT | OUT_OF_MEMORY) exit 124 ;;
  *) scancel --name="$name"; exit 75 ;;
esac
