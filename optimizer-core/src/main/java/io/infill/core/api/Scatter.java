package io.infill.core.api;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * How built parts differ from their design: each variable with a tolerance has an independent normal error.
 *
 * @param required the share of built parts that must meet all constraints, if the search is to be robust
 */
public record Scatter(List<Source> sources, OptionalDouble required) {
    /** A variable on a log scale stays above this share of its value. */
    private static final double LEAST_SHARE = 1e-3;

    /** In standard deviations. Rounding moves a value by less. */
    private static final double SAME = 1e-4;

    private static final int FEWEST_VALUES = 3;

    /**
     * @param deviation the standard deviation, as a share of the value if it is relative
     * @param nominal for a variable such as a load, the one value that designs have. Results at others only guide.
     */
    public record Source(int variable, double deviation, boolean relative, OptionalDouble nominal) {
        public double deviationAt(double value) {
            return relative ? deviation * Math.abs(value) : deviation;
        }
    }

    public Scatter {
        sources = List.copyOf(sources);
    }

    /**
     * One built part. It may lie beyond the bounds, or between the values of a list.
     *
     * @param errors for each source, in standard deviations
     */
    public Design built(SearchSpace space, Design design, double[] errors) {
        double[] values = design.values();
        for (int k = 0; k < errors.length; k++) {
            Source source = sources.get(k);
            int j = source.variable;
            if (errors[k] != 0 && isUsed(space, design, j)) {
                values[j] = moved(space.variables().get(j), values[j], source, errors[k]);
            }
        }
        return Design.of(values);
    }

    /** The design with each variable that has a nominal value at that value. */
    public Design nominal(Design design) {
        double[] values = design.values();
        sources.forEach(source -> source.nominal.ifPresent(value -> values[source.variable] = value));
        return Design.of(values);
    }

    public boolean isNominal(Design design) {
        return sources.stream()
                .allMatch(source -> source.nominal.stream()
                        .allMatch(value ->
                                Math.abs(design.value(source.variable) - value) <= SAME * source.deviationAt(value)));
    }

    /** The places of the sources with a nominal value that some designs have too few values of to show a trend and a bend. */
    public List<Integer> unvaried(List<Design> designs) {
        return IntStream.range(0, sources.size())
                .filter(k -> sources.get(k).nominal.isPresent()
                        && designs.stream()
                                        .mapToDouble(design -> design.value(sources.get(k).variable))
                                        .distinct()
                                        .limit(FEWEST_VALUES)
                                        .count()
                                < FEWEST_VALUES)
                .boxed()
                .toList();
    }

    private static boolean isUsed(SearchSpace space, Design design, int variable) {
        for (SearchSpace.Condition condition : space.conditions()) {
            if (condition.variable() == variable && !condition.applies().test(design)) {
                return false;
            }
        }
        return true;
    }

    private static double moved(Variable variable, double entry, Source source, double error) {
        if (!(variable instanceof Variable.Choice choice)) {
            double value = entry + error * source.deviationAt(entry);
            boolean log = variable instanceof Variable.Real real ? real.log() : ((Variable.Whole) variable).log();
            return log ? Math.max(LEAST_SHARE * entry, value) : value;
        }
        double listed = choice.number(entry);
        return choice.entry(listed + error * source.deviationAt(listed));
    }
}
