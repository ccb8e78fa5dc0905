package io.infill.airfoil.xfoil;

import io.infill.text.Numbers;
import io.infill.text.document.Node;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A range of lift coefficients on one polar, and the evenly spaced ones at which it is solved. */
record Band(Flow flow, List<Double> lifts) {
    private static final double LONGEST_STEP = 0.075;
    private static final int MOST_STEPS = 100;

    static Band read(Node polar, UnaryOperator<Node> numbers) {
        Flow flow = Flow.read(polar, numbers, "cl", "steps");
        Node range = polar.get("cl");
        List<Double> ends =
                !(range instanceof Node.Sequence list) || list.elements().size() != 2
                        ? List.of()
                        : list.elements().stream()
                                .map(end -> OperatingPoint.lift(numbers.apply(end), flow))
                                .toList();
        if (ends.isEmpty()) {
            throw range.mismatch("the lowest and the highest lift coefficient, as in [0.2, 0.8]");
        }
        if (ends.get(0) >= ends.get(1)) {
            throw range.place()
                    .error("Found [" + Numbers.format(ends.get(0)) + ", " + Numbers.format(ends.get(1))
                            + "], but the first lift coefficient must be below the second.");
        }
        double width = ends.get(1) - ends.get(0);
        int steps = (int) polar.get("steps")
                .orElse(Math.max(1, Math.min(MOST_STEPS, Math.ceil(width / LONGEST_STEP - 1e-9))))
                .whole(1, MOST_STEPS);
        // Rounded, so that a point which the job also names is solved once.
        return new Band(
                flow,
                IntStream.rangeClosed(0, steps)
                        .mapToObj(i -> Math.rint((ends.get(0) + width * i / steps) * 1e3) / 1e3 + 0.0)
                        .toList());
    }

    /** The share of the mean that falls to one of the lifts, by the trapezoidal rule. */
    double weight(int index) {
        return (index == 0 || index == lifts.size() - 1 ? 0.5 : 1) / (lifts.size() - 1);
    }
}
