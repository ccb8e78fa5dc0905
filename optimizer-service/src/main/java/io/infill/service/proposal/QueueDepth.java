package io.infill.service.proposal;

import io.infill.job.JobSpec;
import io.infill.service.store.evaluation.Evaluation;
import io.infill.service.store.queue.QueueLoad;

/** How many designs an asynchronous job should add, so that its slots stay busy and its models stay well informed. */
final class QueueDepth {
    private static final double SMOOTHING = 0.2;
    // Proposals vary in length, and slots come free in bursts.
    private static final double SAFETY = 3;

    private final int cases;
    private final int mostAtOnce;
    private double proposalSeconds;
    private double simulationSeconds;

    QueueDepth(JobSpec spec) {
        cases = spec.cases().names().size();
        mostAtOnce = spec.maxParallel().orElse(Integer.MAX_VALUE);
    }

    void proposed(double seconds) {
        proposalSeconds = smooth(proposalSeconds, seconds);
    }

    void simulated(Evaluation evaluation) {
        Double seconds = evaluation.seconds();
        if (!evaluation.imported() && seconds != null) {
            simulationSeconds = smooth(simulationSeconds, seconds / Math.max(1, cases));
        }
    }

    int wanted(QueueLoad.Load load, int pending) {
        int rivals = Math.max(1, load.rivals());
        int share = (load.slots() + rivals - 1) / rivals;
        // Enough in the queue to feed the slots that come free while the next proposal is made.
        double freedMeanwhile = simulationSeconds > 0 ? share * proposalSeconds / simulationSeconds : 0;
        int ahead = (int) Math.min((share + 2) / 4, Math.round(SAFETY * freedMeanwhile));
        if (cases > 0) {
            int spare = load.simulations() == load.runningSimulations()
                    ? (load.slots() - load.busy() + rivals - 1) / rivals
                    : 0;
            // A design gives several slots work, so the next is proposed while the last one's cases still wait.
            int lacking = Math.min(
                    Math.max(share + Math.max(1, ahead) - load.simulations(), spare), mostAtOnce - load.simulations());
            return load.slots() == 0 ? 0 : Math.floorDiv(lacking + cases - 1, cases);
        }
        // Slots that the other jobs leave idle are anybody's. The load is newer than what this job knows to be pending.
        int idle = load.running() == pending ? (load.slots() - load.busy() + rivals - 1) / rivals : 0;
        return Math.max(share + ahead - pending, idle);
    }

    private static double smooth(double mean, double value) {
        return mean == 0 ? value : mean + SMOOTHING * (value - mean);
    }
}
