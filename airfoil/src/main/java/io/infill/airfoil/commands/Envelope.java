package io.infill.airfoil.commands;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The conditions for which an airfoil is designed: every lift coefficient at every Reynolds number.
 *
 * @param lifts as the user gave them
 */
record Envelope(List<Double> lifts, List<Double> reynolds) {
    /** How far beyond its ends the range of lift is guarded, and half the width of the band round a single one. */
    static final double BEYOND = 0.1;

    private static final double LONGEST_STEP = 0.075;
    private static final int MOST_BANDS = 4;

    /** A stretch of the polar whose mean drag is one objective. */
    record Band(String name, List<Double> lifts) {}

    /** One of the conditions at which the airfoil must not get worse. */
    record OffDesign(String name, double reynolds, int ncrit) {}

    /** The names of the lift coefficients. */
    List<String> names() {
        if (lifts.size() <= 2) {
            return List.of("cruise", "climb").subList(0, lifts.size());
        }
        List<Double> rising = rising();
        return lifts.stream()
                .map(rising::indexOf)
                .map(place -> place == 0
                        ? "cruise"
                        : place == rising.size() - 1 ? "climb" : "middle" + (rising.size() == 3 ? "" : place))
                .toList();
    }

    /** One round each lift coefficient, up to halfway to the next; with many, round every so many. */
    List<Band> bands() {
        List<Double> rising = rising();
        int count = Math.min(MOST_BANDS, rising.size());
        List<Double> centres = IntStream.range(0, count)
                .mapToObj(i -> rising.get(count == 1 ? 0 : Math.round((float) i * (rising.size() - 1) / (count - 1))))
                .toList();
        List<Band> bands = new ArrayList<>();
        for (int given = 0; given < lifts.size(); given++) {
            int i = centres.indexOf(lifts.get(given));
            if (i >= 0 && lifts.indexOf(lifts.get(given)) == given) {
                double from = i == 0 ? lowest() : rounded((centres.get(i - 1) + centres.get(i)) / 2);
                double to = i == count - 1 ? highest() : rounded((centres.get(i) + centres.get(i + 1)) / 2);
                bands.add(new Band(names().get(given), steps(from, to)));
            }
        }
        return bands;
    }

    List<OffDesign> offDesign() {
        List<Double> sorted = reynolds.stream().sorted().toList();
        double middle = sorted.get((sorted.size() - 1) / 2);
        return List.of(
                new OffDesign("slow", Math.max(1e3, sorted.get(0) / 2), 9),
                new OffDesign("fast", Math.min(1e9, sorted.get(sorted.size() - 1) * 1.5), 9),
                new OffDesign("rough", middle, 5),
                new OffDesign("calm", middle, 12));
    }

    double lowest() {
        return rounded(rising().get(0) - (rising().size() == 1 ? BEYOND : 0));
    }

    double highest() {
        return rounded(rising().get(rising().size() - 1) + (rising().size() == 1 ? BEYOND : 0));
    }

    /** As the evaluator rounds the lifts of a polar, so that it solves each only once. */
    static double rounded(double lift) {
        return Math.rint(lift * 1e3) / 1e3 + 0.0;
    }

    private static List<Double> steps(double from, double to) {
        int steps = (int) Math.max(1, Math.ceil((to - from) / LONGEST_STEP - 1e-9));
        return IntStream.rangeClosed(0, steps)
                .mapToObj(i -> rounded(from + (to - from) * i / steps))
                .toList();
    }

    private List<Double> rising() {
        return lifts.stream().distinct().sorted().toList();
    }
}
