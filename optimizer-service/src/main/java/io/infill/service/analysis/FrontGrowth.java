package io.infill.service.analysis;

import java.util.BitSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** What it takes to replay a front in the order proposed: the numbers that cost budget, and the designs that may have led. */
final class FrontGrowth {
    private final BitSet paid = new BitSet();
    private final NavigableMap<Integer, double[]> leaders = new TreeMap<>();

    void spend(int number) {
        paid.set(number);
    }

    /** Takes a feasible design that no earlier one is known to dominate. */
    void lead(int number, double[] minimised) {
        leaders.put(number, minimised);
    }

    FrontGrowth copy() {
        FrontGrowth copy = new FrontGrowth();
        copy.paid.or(paid);
        copy.leaders.putAll(leaders);
        return copy;
    }

    List<HypervolumeTrace.Step> replay(HypervolumeTrace trace) {
        int last = Math.max(paid.length() - 1, leaders.isEmpty() ? 0 : leaders.lastKey());
        for (int number = 1; number <= last; number++) {
            if (paid.get(number)) {
                trace.spend();
            }
            Optional.ofNullable(leaders.get(number)).ifPresent(trace::add);
        }
        return trace.finish();
    }
}
