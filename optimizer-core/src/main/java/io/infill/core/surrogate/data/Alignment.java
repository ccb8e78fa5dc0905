package io.infill.core.surrogate.data;

import io.infill.core.math.sampling.UnitCube;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Brings one column of a source to about the size and place of the real values, where it is clearly in other units or
 * has a large offset. The Gaussian process learns the rest, which it can only do within a few times the spread.
 */
record Alignment(double factor, double offset) {

    /** The first real rows are the most spread out, and they stay the same. */
    private static final int REAL_ROWS = 12;

    private static final int NEIGHBOURS = 3;

    /** Spreads must surely differ by this factor, or places by so many spreads. */
    private static final double CLEAR = 3;

    private static final Alignment NONE = new Alignment(1, 0);

    /** A real row, and the source's rows nearest to it. */
    private record Pair(Row real, List<Row> nearest) {}

    /** The rows in the same order, with those of each source other than the real one aligned. */
    static List<Row> of(List<Row> rows, Sites sites) {
        if (sites.sources() == 0) {
            return rows;
        }
        Map<Integer, List<Row>> bySource =
                rows.stream().filter(Row::succeeded).collect(Collectors.groupingBy(sites::sourceOf));
        List<Row> real = bySource.getOrDefault(0, List.of()).stream()
                .sorted(Comparator.comparing(row -> !row.counts()))
                .limit(REAL_ROWS)
                .toList();
        Map<Integer, List<Alignment>> byColumn = new HashMap<>();
        bySource.forEach((source, own) -> {
            if (source > 0) {
                List<Pair> pairs = real.stream()
                        .map(row -> new Pair(
                                row,
                                Subsets.least(
                                        own,
                                        NEIGHBOURS,
                                        other -> UnitCube.squaredDistance(row.point(), other.point()))))
                        .toList();
                byColumn.put(
                        source,
                        IntStream.range(0, own.get(0).columns().length)
                                .mapToObj(column -> of(pairs, own, column))
                                .toList());
            }
        });
        return rows.stream()
                .map(row -> {
                    List<Alignment> alignments = byColumn.getOrDefault(sites.sourceOf(row), List.of());
                    return row.succeeded() && !alignments.stream().allMatch(NONE::equals)
                            ? aligned(row, alignments)
                            : row;
                })
                .toList();
    }

    private static Alignment of(List<Pair> all, List<Row> source, int column) {
        List<Pair> pairs = all.stream()
                .filter(pair -> Stream.concat(Stream.of(pair.real), pair.nearest.stream())
                        .allMatch(row -> Double.isFinite(row.columns()[column])))
                .toList();
        if (pairs.isEmpty()) {
            return NONE;
        }
        double[] real =
                pairs.stream().mapToDouble(pair -> pair.real.columns()[column]).toArray();
        double[] near = pairs.stream()
                .mapToDouble(pair -> pair.nearest.get(0).columns()[column])
                .toArray();
        double doubt = median(pairs.stream()
                .mapToDouble(pair -> spread(pair.nearest.stream()
                        .mapToDouble(row -> row.columns()[column])
                        .toArray())));
        double width = RobustScale.of(source, row -> row.columns()[column]).width();
        double factor = 1;
        if (spread(real) > CLEAR * (spread(near) + doubt + width)
                || CLEAR * CLEAR * spread(real) < spread(near) - doubt) {
            factor = spread(real) / StrictMath.hypot(spread(near), doubt);
        } else if (real.length == 1 && Math.abs(real[0]) > CLEAR * (Math.abs(near[0]) + width)) {
            // One row cannot tell an offset from other units, and the second reading claims less.
            factor = Math.abs(real[0]) / (Math.abs(near[0]) + width);
        }
        double scaled = factor > 0 && Double.isFinite(factor) ? factor : 1;
        double offset = median(IntStream.range(0, real.length).mapToDouble(i -> real[i] - scaled * near[i]));
        return new Alignment(scaled, Math.abs(offset) > CLEAR * scaled * (width + doubt) ? offset : 0);
    }

    private static Row aligned(Row row, List<Alignment> alignments) {
        double[] columns = IntStream.range(0, row.columns().length)
                .mapToDouble(i -> alignments.get(i).factor * row.columns()[i] + alignments.get(i).offset)
                .toArray();
        double[] values = IntStream.range(0, row.values().length)
                .mapToDouble(i -> row.values()[i] - row.columns()[i] + columns[i])
                .toArray();
        double[] errors = IntStream.range(0, row.errors().length)
                .mapToDouble(i -> alignments.get(i).factor * row.errors()[i])
                .toArray();
        return new Row(
                row.number(),
                row.design(),
                row.point(),
                values,
                columns,
                errors,
                row.source(),
                row.pinned(),
                row.counts());
    }

    /** Of more than four values, without the highest quarter, which may hold a code for failure. */
    private static double spread(double[] values) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        return sorted[sorted.length - 1 - (sorted.length - 1) / 4] - sorted[0];
    }

    private static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return sorted[(sorted.length - 1) / 2];
    }
}
