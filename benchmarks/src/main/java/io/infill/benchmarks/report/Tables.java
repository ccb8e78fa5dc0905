package io.infill.benchmarks.report;

import io.infill.core.indicator.Hypervolume;
import io.infill.core.indicator.RankSum;
import io.infill.core.indicator.SetCoverage;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The Markdown tables of a study: a row for each problem and a column for each method. */
record Tables(List<Comparison> comparisons) {
    private static final double SIGNIFICANCE = 0.05;

    String runs() {
        return table(
                "Runs",
                comparisons,
                (comparison, sample) ->
                        "%s of %s evaluations".formatted(sample.runs().size(), sample.budget()));
    }

    String legend() {
        return """
                Cells hold the median, then the mean ± the standard deviation. `+` marks a method that is better than \
                %s and `-` one that is worse, by the two-sided Wilcoxon rank-sum test at %s; `=` marks no such \
                difference. The test needs at least 4 seeds to find one.

                """.formatted(firstMethod(), SIGNIFICANCE);
    }

    String measure(Measure measure) {
        List<Comparison> rows = comparisons.stream().filter(measure::appliesTo).toList();
        return table(measure.title(), rows, (comparison, sample) -> {
            double[] values = measure.of(comparison, sample);
            Sample first = comparison.samples().get(0);
            return summary(values)
                    + (lacksRival(comparison, sample) ? "" : verdict(measure, values, measure.of(comparison, first)));
        });
    }

    String evaluationsToReachBaseline() {
        List<Comparison> rows = comparisons.stream()
                .filter(comparison -> comparison.baseline().hasRuns())
                .toList();
        String title = "Evaluations until the mean hypervolume is what %s ends with"
                .formatted(comparisons.get(0).baseline().method());
        return table(title, rows, (comparison, sample) -> {
            OptionalInt needed = comparison.evaluationsToReachBaseline(sample);
            return needed.isPresent() ? String.valueOf(needed.getAsInt()) : "over " + sample.budget();
        });
    }

    String setCoverage() {
        String title = "Set coverage: the mean share of the front that %s covers / of its front that is covered"
                .formatted(firstMethod());
        return table(title, comparisons, (comparison, sample) -> {
            Sample first = comparison.samples().get(0);
            return lacksRival(comparison, sample)
                    ? ""
                    : coverage(comparison, first, sample) + " / " + coverage(comparison, sample, first);
        });
    }

    String referencePoints() {
        StringBuilder text = new StringBuilder("## Reference points, as minimised\n\n");
        for (Comparison comparison : comparisons) {
            text.append("- %s: %s%s%s\n"
                    .formatted(
                            escape(comparison.problem().name()),
                            Arrays.stream(comparison.reference())
                                    .mapToObj(Tables::number)
                                    .collect(Collectors.joining(", ")),
                            comparison.problem().reference().isEmpty() ? ", derived from the fronts found" : "",
                            comparison.reference().length > Hypervolume.MOST_EXACT_OBJECTIVES
                                    ? "; its hypervolumes are estimated"
                                    : ""));
        }
        return text + "\n";
    }

    /** A user's name, such that Markdown shows it as written. */
    static String escape(String name) {
        return name.replaceAll("[\\\\|<>\\[\\]*`&!]", "\\\\$0");
    }

    private String firstMethod() {
        return comparisons.get(0).samples().get(0).method();
    }

    private boolean lacksRival(Comparison comparison, Sample sample) {
        return sample.method().equals(firstMethod())
                || !comparison.samples().get(0).hasRuns();
    }

    /** Runs are paired in the order of their seeds. */
    private static String coverage(Comparison comparison, Sample covering, Sample covered) {
        return number(IntStream.range(
                        0, Math.min(covering.runs().size(), covered.runs().size()))
                .mapToDouble(i -> SetCoverage.of(
                        comparison.front(covering.runs().get(i)),
                        comparison.front(covered.runs().get(i))))
                .average()
                .orElseThrow());
    }

    private static String verdict(Measure measure, double[] values, double[] firstValues) {
        RankSum test = RankSum.test(values, firstValues);
        String mark = test.p() >= SIGNIFICANCE ? "=" : test.firstIsLower() == measure.lessIsBetter() ? "+" : "-";
        return String.format(Locale.ROOT, " `%s` p %.2g", mark, test.p());
    }

    private static String summary(double[] values) {
        double median = Median.of(values);
        double mean = Arrays.stream(values).average().orElseThrow();
        double squares =
                Arrays.stream(values).map(value -> Math.pow(value - mean, 2)).sum();
        return values.length == 1
                ? number(median)
                : "%s; %s ± %s"
                        .formatted(number(median), number(mean), number(Math.sqrt(squares / (values.length - 1))));
    }

    private static String number(double value) {
        return value == 0 ? "0" : String.format(Locale.ROOT, "%.4g", value);
    }

    private static String table(String title, List<Comparison> rows, BiFunction<Comparison, Sample, String> cell) {
        if (rows.isEmpty()) {
            return "";
        }
        List<Sample> columns = rows.get(0).samples();
        StringBuilder text = new StringBuilder("## " + title + "\n\n");
        text.append(row("Problem", columns.stream().map(Sample::method)));
        text.append(row("---", columns.stream().map(column -> "---")));
        for (Comparison comparison : rows) {
            text.append(row(
                    escape(comparison.problem().name()),
                    comparison.samples().stream()
                            .map(sample -> sample.hasRuns() ? cell.apply(comparison, sample) : "no run")));
        }
        return text + "\n";
    }

    static String row(String first, Stream<String> cells) {
        return "| " + first + " | " + cells.collect(Collectors.joining(" | ")) + " |\n";
    }
}
