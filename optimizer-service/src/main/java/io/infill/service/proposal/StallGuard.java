package io.infill.service.proposal;

import io.infill.core.api.Observation;
import io.infill.core.indicator.Hypervolume;
import io.infill.core.math.pareto.Pareto;
import io.infill.job.JobSpec;
import io.infill.service.analysis.DefaultReference;
import io.infill.service.store.evaluation.Evaluation;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Notices when the latest evaluations have added next to nothing to the front. */
final class StallGuard {
    private static final double LEAST_GAIN = 0.001;
    private static final double CLEAR_GAIN = 0.05;

    private final JobSpec spec;
    private final NavigableMap<Integer, Observation.Success> feasible = new TreeMap<>();
    private final TreeSet<Integer> latest = new TreeSet<>();

    StallGuard(JobSpec spec) {
        this.spec = spec;
    }

    void add(Evaluation evaluation) {
        if (spec.stop().stall().isEmpty()
                || evaluation.judgement().coarse()
                || evaluation.judgement().fit().foreign()) {
            return;
        }
        if (evaluation.feasible()
                && evaluation.observation(spec.goals()).orElseThrow() instanceof Observation.Success success) {
            feasible.put(evaluation.number(), success);
        }
        if (!evaluation.imported()
                && evaluation.withdrawn() == null
                && latest.add(evaluation.number())
                && latest.size() > spec.stop().stall().getAsInt()) {
            latest.pollFirst();
        }
    }

    /** Never while there was no front to improve on. */
    boolean stalled() {
        if (latest.size() < spec.stop().stall().orElse(1)) {
            return false;
        }
        List<double[]> before = Pareto.nondominated(points(feasible.headMap(latest.first())));
        if (before.isEmpty()) {
            return false;
        }
        List<double[]> all = points(feasible);
        List<double[]> now = Pareto.nondominated(all);
        if (clearlyBetter(before, now)) {
            return false;
        }
        // A front of one point has no extent to measure a gain against, so the better half of all results gives it.
        List<double[]> extent = now.size() > 1
                ? Stream.concat(before.stream(), now.stream()).toList()
                : Stream.concat(
                                before.stream(),
                                all.stream().sorted(Arrays::compare).limit(all.size() / 2 + 1))
                        .toList();
        double[] reference = DefaultReference.behind(extent);
        return Hypervolume.of(now, reference).value()
                <= Hypervolume.of(before, reference).value() * (1 + LEAST_GAIN);
    }

    /**
     * Whether a design has beaten one of the earlier front by a good share of its value. Beside results that span orders of
     * magnitude, the hypervolume does not show that.
     */
    private static boolean clearlyBetter(List<double[]> before, List<double[]> now) {
        double share = before.size() == 1 ? LEAST_GAIN : CLEAR_GAIN;
        for (int i = 0; i < before.get(0).length; i++) {
            int objective = i;
            double typical = before.stream()
                    .mapToDouble(point -> Math.abs(point[objective]))
                    .sorted()
                    .toArray()[before.size() / 2];
            for (double[] old : before) {
                double goal = old[i] - share * Math.max(typical, Math.abs(old[i]));
                if (now.stream().anyMatch(point -> point[objective] < goal && Pareto.dominates(point, old))) {
                    return true;
                }
            }
        }
        return false;
    }

    private static List<double[]> points(Map<Integer, Observation.Success> successes) {
        return successes.values().stream().map(Observation.Success::objectives).toList();
    }
}
