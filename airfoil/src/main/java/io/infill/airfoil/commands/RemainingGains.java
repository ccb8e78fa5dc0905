package io.infill.airfoil.commands;

import io.infill.job.Goals;
import io.infill.job.Score;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * What is left of one design's gains over a baseline at other panellings. Gains are fractions, and positive is better.
 *
 * @param worst each minimised objective at its worst panelling; NaN if none converged
 * @param kept each gain at the panelling where it is least, with the baseline at that panelling too
 * @param usable whether it converged and was feasible at every panelling
 * @param flags why the design should not be trusted; empty if it holds
 */
record RemainingGains(
        AirfoilResults.Row row, double[] worst, double[] claimed, double[] kept, boolean usable, List<String> flags) {
    /** A gain was noise if less than this share of it is left. */
    private static final double LEAST_SHARE_KEPT = 0.5;

    /** The design and the baseline at one other panelling. */
    record Retest(int panels, Score design, double[] baseline) {}

    static RemainingGains of(Goals goals, AirfoilResults.Row row, double[] baseline, List<Retest> retests) {
        double[] claimed = gains(baseline, row.minimised());
        double[] worst = new double[claimed.length];
        Arrays.fill(worst, Double.NaN);
        double[] kept = worst.clone();
        List<String> flags = new ArrayList<>();
        for (Retest retest : retests) {
            if (!(retest.design() instanceof Score.Valid valid)) {
                flags.add("failed at " + retest.panels() + " panels");
                continue;
            }
            if (valid.violation() > 0) {
                flags.add("infeasible at " + retest.panels() + " panels");
            }
            double[] gains = gains(retest.baseline(), valid.minimised());
            for (int i = 0; i < gains.length; i++) {
                worst[i] = worst[i] > valid.minimised()[i] ? worst[i] : valid.minimised()[i];
                kept[i] = kept[i] < gains[i] ? kept[i] : gains[i];
            }
        }
        boolean usable = flags.isEmpty();
        for (int i = 0; i < claimed.length; i++) {
            if (claimed[i] > 0 && kept[i] < LEAST_SHARE_KEPT * claimed[i]) {
                flags.add("noise in " + goals.objectives().get(i).name());
            }
        }
        return new RemainingGains(row, worst, claimed, kept, usable, flags);
    }

    private static double[] gains(double[] baseline, double[] minimised) {
        double[] gains = new double[baseline.length];
        Arrays.setAll(gains, i -> (baseline[i] - minimised[i]) / (baseline[i] == 0 ? 1 : Math.abs(baseline[i])));
        return gains;
    }

    RemainingGains flagging(List<String> more) {
        return new RemainingGains(
                row,
                worst,
                claimed,
                kept,
                usable,
                Stream.concat(flags.stream(), more.stream()).toList());
    }

    boolean holds() {
        return flags.isEmpty();
    }

    String text() {
        return holds() ? "holds" : String.join("; ", flags);
    }
}
