package io.infill.core.surrogate.data;

import io.infill.core.api.Design;
import io.infill.core.api.Fidelity;
import io.infill.core.api.Problem;
import io.infill.core.surrogate.gp.Axis;
import io.infill.core.surrogate.gp.Site;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/**
 * Where rows and designs lie for a Gaussian process. Each coarse level and each related simulation is a source, and a
 * pinned variable of which some row has another value is one more coordinate.
 */
public final class Sites {

    /** The related simulations with the fewest rows share the last of so many sources. */
    private static final int MOST_RELATED = 4;

    private final Problem problem;
    private final int coarseLevels;
    private final Map<Related, Integer> related = new HashMap<>();
    private final List<Pinned> pinned = new ArrayList<>();

    /** @param coarseness how many levels below the last */
    private record Related(int source, int coarseness) {}

    private record Pinned(int index, double least, double range) {}

    Sites(Problem problem, List<Row> guiding) {
        this.problem = problem;
        coarseLevels = problem.fidelity().map(Fidelity::lastLevel).orElse(0);
        Map<Related, Long> sizes = guiding.stream()
                .filter(row -> row.source() > 0)
                .collect(Collectors.groupingBy(this::keyOf, LinkedHashMap::new, Collectors.counting()));
        sizes.entrySet().stream()
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .forEachOrdered(entry ->
                        related.put(entry.getKey(), coarseLevels + Math.min(MOST_RELATED, related.size() + 1)));
        int count = guiding.stream().mapToInt(row -> row.pinned().length).max().orElse(0);
        for (int k = 0; k < count; k++) {
            int index = k;
            DoubleSummaryStatistics offsets = DoubleStream.concat(
                            DoubleStream.of(0), guiding.stream().mapToDouble(row -> offset(row.pinned(), index)))
                    .summaryStatistics();
            if (offsets.getMax() > offsets.getMin()) {
                pinned.add(new Pinned(k, offsets.getMin(), offsets.getMax() - offsets.getMin()));
            }
        }
    }

    /** How many there are besides the real one. */
    public int sources() {
        return coarseLevels + Math.min(MOST_RELATED, related.size());
    }

    public List<Axis> axes() {
        List<Axis> axes =
                problem.space().variables().stream().map(Axes::of).collect(Collectors.toCollection(ArrayList::new));
        problem.fidelity().ifPresent(levels -> axes.set(levels.variable(), new Axis.Unused()));
        pinned.forEach(unused -> axes.add(new Axis.Ordered(0, new double[0])));
        return axes;
    }

    public Site of(Row row) {
        return new Site(extended(row.point(), row.pinned()), sourceOf(row));
    }

    /** At the level that the design names. */
    public Site of(Design design) {
        return new Site(real(problem.space().toUnit(design)).point(), coarseness(design));
    }

    /** @param offsets of the pinned variables, as a guiding row has them */
    public Site of(Design design, double[] offsets) {
        return new Site(extended(problem.space().toUnit(design), offsets), coarseness(design));
    }

    /** The least and the greatest offset that the rows have of a pinned variable. */
    public double[] offsetRange(int index) {
        return pinned.stream()
                .filter(variable -> variable.index == index)
                .map(variable -> new double[] {variable.least, variable.least + variable.range})
                .findAny()
                .orElseGet(() -> new double[2]);
    }

    /** At the last level, whichever the point names. */
    public Site real(double[] point) {
        return new Site(extended(point, new double[0]), 0);
    }

    public int sourceOf(Row row) {
        return row.source() == 0 ? coarseness(row.design()) : Objects.requireNonNull(related.get(keyOf(row)));
    }

    private double[] extended(double[] point, double[] offsets) {
        double[] extended = pinned.isEmpty() ? point : Arrays.copyOf(point, point.length + pinned.size());
        for (int k = 0; k < pinned.size(); k++) {
            Pinned variable = pinned.get(k);
            extended[point.length + k] = (offset(offsets, variable.index) - variable.least) / variable.range;
        }
        return extended;
    }

    private Related keyOf(Row row) {
        return new Related(row.source(), coarseness(row.design()));
    }

    private int coarseness(Design design) {
        return problem.fidelity()
                .map(levels -> levels.lastLevel() - levels.level(design))
                .orElse(0);
    }

    private static double offset(double[] offsets, int index) {
        return index < offsets.length ? offsets[index] : 0;
    }
}
