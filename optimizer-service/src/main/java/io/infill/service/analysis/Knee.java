package io.infill.service.analysis;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * The design of a front at which a little more of one objective starts to cost much of another: with each objective
 * scaled to the front's range, the one with the least sum. That is the point of greatest bulge in Das, "On
 * characterizing the knee of the Pareto curve" (1999). A front that has no bulge gets its most balanced design.
 */
final class Knee {
    // Both are shares of an objective's range on the front: how far a knee must stand out, and how far out it may lie.
    private static final double BULGE = 0.02;
    private static final double EDGE = 0.8;

    private Knee() {}

    /**
     * Its number; none with fewer than three designs, or with one objective.
     *
     * @param front the minimised objectives, by number
     */
    static Optional<Integer> of(Map<Integer, double[]> front) {
        // The order settles ties, and is the page's too.
        List<Map.Entry<Integer, double[]>> ordered = front.entrySet().stream()
                .sorted(Comparator.<Map.Entry<Integer, double[]>>comparingDouble(design -> design.getValue()[0])
                        .thenComparing(Map.Entry::getKey))
                .toList();
        return place(ordered.stream().map(Map.Entry::getValue).toList()).stream()
                .mapToObj(place -> ordered.get(place).getKey())
                .findAny();
    }

    private static OptionalInt place(List<double[]> front) {
        if (front.size() < 3 || front.get(0).length < 2) {
            return OptionalInt.empty();
        }
        double[] sums = new double[front.size()];
        double[] worst = new double[front.size()];
        int[] ends = new int[front.get(0).length];
        for (int objective = 0; objective < ends.length; objective++) {
            int column = objective;
            double[] values = front.stream().mapToDouble(point -> point[column]).toArray();
            ends[objective] = least(values);
            double lowest = values[ends[objective]];
            double range = Arrays.stream(values).max().orElseThrow() - lowest;
            for (int i = 0; range > 0 && i < values.length; i++) {
                sums[i] += (values[i] - lowest) / range;
                worst[i] = Math.max(worst[i], (values[i] - lowest) / range);
            }
        }
        int bulge = least(sums);
        boolean standsOut = Arrays.stream(ends).allMatch(end -> sums[bulge] < sums[end] - BULGE);
        return OptionalInt.of(standsOut && worst[bulge] < EDGE ? bulge : least(worst));
    }

    private static int least(double[] values) {
        return IntStream.range(0, values.length)
                .reduce((a, b) -> values[b] < values[a] ? b : a)
                .orElseThrow();
    }
}
