package io.infill.service.analysis;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** What it takes to replay a front in the order proposed: the numbers that cost budget, and the designs that may have led. */
final class FrontGrowth {
    private final Map<String, BitSet> paidByLevel = new HashMap<>();
    private final Map<String, Double> costs = new HashMap<>();
    private int last;
    private final NavigableMap<Integer, double[]> leaders = new TreeMap<>();

    void spend(int number, String level) {
        paidByLevel.computeIfAbsent(level, unused -> new BitSet()).set(number);
        last = Math.max(last, number);
    }

    /** Takes a feasible design that no earlier one is known to dominate. */
    void lead(int number, double[] minimised) {
        leaders.put(number, minimised);
        last = Math.max(last, number);
    }

    /** A copy that is ready to be replayed. */
    FrontGrowth pricedAt(LevelCosts current) {
        FrontGrowth copy = new FrontGrowth();
        paidByLevel.forEach((level, paid) -> {
            copy.paidByLevel.put(level, (BitSet) paid.clone());
            copy.costs.put(level, current.cost(level));
        });
        copy.last = last;
        copy.leaders.putAll(leaders);
        return copy;
    }

    List<HypervolumeTrace.Step> replay(HypervolumeTrace trace) {

        for (int number = 1; number <= last; number++) {
            for (Map.Entry<String, BitSet> paid : paidByLevel.entrySet()) {
                if (paid.getValue().get(number)) {
                    trace.spend(costs.getOrDefault(paid.getKey(), 1.0));
                }
            }
            Optional.ofNullable(leaders.get(number)).ifPresent(trace::add);
        }
        return trace.finish();
    }
}
