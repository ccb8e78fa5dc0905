package io.infill.benchmarks.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.stat.descriptive.rank.Percentile;
import org.hipparchus.stat.inference.WilcoxonSignedRankTest;

/** Sums up the generated problems kind by kind, and compares methods in pairs of runs on the same problem and seed. */
record KindTable(List<Comparison> comparisons) {
    private static final double SIGNIFICANCE = 0.05;
    private static final int FEWEST_PAIRS = 6;

    private record RunKey(String problem, long seed) {}

    /** Empty if the study has no generated problem. */
    String text() {
        Map<String, List<Comparison>> kinds = new LinkedHashMap<>();
        comparisons.forEach(comparison -> comparison
                .problem()
                .kind()
                .ifPresent(kind ->
                        kinds.computeIfAbsent(kind, unused -> new ArrayList<>()).add(comparison)));
        if (kinds.isEmpty()) {
            return "";
        }
        List<Sample> methods = comparisons.get(0).samples();
        StringBuilder text = new StringBuilder("## Share of the true front's hypervolume, by kind\n\n");
        text.append(Tables.row("Kind", methods.stream().map(Sample::method)))
                .append(Tables.row("---", methods.stream().map(method -> "---")));
        kinds.forEach((kind, instances) -> text.append(
                Tables.row(kind, IntStream.range(0, methods.size()).mapToObj(method -> cell(instances, method)))));
        return text
                + "\nCells hold the lower quartile, the median and the upper quartile of all runs, and their number. The mark compares\neach problem's mean with that of "
                + methods.get(0).method() + " on the same seeds, by the two-sided Wilcoxon signed-rank test.\n\n";
    }

    private static String cell(List<Comparison> instances, int method) {
        Map<RunKey, Double> shares = shares(instances, method);
        if (shares.isEmpty()) {
            return "no run";
        }
        double[] values =
                shares.values().stream().mapToDouble(Double::doubleValue).toArray();
        Percentile quantiles = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
        return String.format(
                        Locale.ROOT,
                        "%.3f, **%.3f**, %.3f of %d",
                        quantiles.evaluate(values, 25),
                        quantiles.evaluate(values, 50),
                        quantiles.evaluate(values, 75),
                        values.length)
                + (method == 0 ? "" : verdict(shares, shares(instances, 0)));
    }

    /** The runs on one problem are not independent of each other, so each problem gives one difference. */
    private static String verdict(Map<RunKey, Double> shares, Map<RunKey, Double> first) {
        double[] differences = shares.keySet().stream()
                .filter(first::containsKey)
                .collect(Collectors.groupingBy(
                        RunKey::problem,
                        Collectors.averagingDouble(
                                run -> shares.getOrDefault(run, 0.0) - first.getOrDefault(run, 0.0))))
                .values()
                .stream()
                .mapToDouble(Double::doubleValue)
                .filter(difference -> difference != 0)
                .toArray();
        if (differences.length < FEWEST_PAIRS) {
            return " `=`";
        }
        double p = Math.min(
                1,
                new WilcoxonSignedRankTest()
                        .wilcoxonSignedRankTest(
                                differences, new double[differences.length], differences.length <= 2 * FEWEST_PAIRS));
        return String.format(
                Locale.ROOT, " `%s` p %.2g", p >= SIGNIFICANCE ? "=" : Median.of(differences) > 0 ? "+" : "-", p);
    }

    private static Map<RunKey, Double> shares(List<Comparison> instances, int method) {
        Map<RunKey, Double> shares = new LinkedHashMap<>();
        instances.forEach(instance -> instance.samples()
                .get(method)
                .runs()
                .forEach(run -> shares.put(
                        new RunKey(instance.problem().name(), run.seed()), Measure.SHARE.of(instance, run))));
        return shares;
    }
}
