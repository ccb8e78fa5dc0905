package io.infill.core.surrogate.selection;

import io.infill.core.api.Design;
import io.infill.core.surrogate.Targets;
import io.infill.core.surrogate.gp.GaussianProcess;
import io.infill.core.surrogate.gp.KernelShape;
import io.infill.core.surrogate.gp.MarginalLikelihood;
import io.infill.core.surrogate.gp.Noise;
import io.infill.core.surrogate.gp.Samples;
import io.infill.core.surrogate.gp.Site;
import io.infill.core.surrogate.gp.Term;
import io.infill.core.surrogate.gp.Variance;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.special.Gamma;

/**
 * The noise of a training set's rows. A given standard error counts first. Else, where the scatter of repeats clearly
 * differs between designs, a second Gaussian process models its logarithm, as in stochastic kriging (Ankenman, Nelson
 * and Staum, Operations Research 58, 2010). The rest is one variance that is learnt with the kernel.
 */
final class RowNoise {

    /** Bartlett's statistic must exceed its mean by so many deviations. */
    private static final double SIGNIFICANCE = 4;

    private static final double LEAST_VARIANCE = 1e-12;
    private static final int FIT_STEPS = 25;

    /** The repeats of one design. */
    private record Scatter(Site site, int freedom, double variance) {}

    private RowNoise() {}

    static Noise of(TrainingSet set, List<Site> sites) {
        int size = sites.size();
        double[] known = new double[size];
        double[] learnt = new double[size];
        List<double[]> byColumn = !set.training().hasMeasuredNoise()
                ? List.of()
                : IntStream.range(0, set.columns().size())
                        .mapToObj(target -> variances(set, target, sites))
                        .toList();
        for (int i = 0; i < size; i++) {
            int row = i;
            OptionalDouble variance = byColumn.stream()
                    .mapToDouble(column -> column[row])
                    .filter(Double::isFinite)
                    .average();
            known[i] = variance.orElse(0);
            learnt[i] = variance.isPresent() ? 0 : 1;
        }
        if (Arrays.stream(learnt).sum() == 0) {
            // Errors may be understated, and no model fits exactly.
            Arrays.fill(learnt, 1);
        }
        return new Noise(known, learnt, new double[size]);
    }

    /** In scores; NaN where it is unknown. */
    private static double[] variances(TrainingSet set, int target, List<Site> sites) {
        int column = set.columns().get(target);
        Targets targets = set.targets().get(target);
        double[] given = set.rows().stream()
                .mapToDouble(row -> row.error(column) / targets.stretch(row.columns()[column]))
                .toArray();
        List<Scatter> scatters = IntStream.range(0, given.length)
                .filter(i -> !Double.isFinite(given[i]))
                .boxed()
                .collect(Collectors.groupingBy(
                        i -> Map.entry(
                                sites.get(i).source(), Design.of(sites.get(i).point())),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .filter(repeats -> repeats.size() > 1)
                .map(repeats -> scatter(
                        sites.get(repeats.get(0)),
                        repeats.stream().mapToDouble(i -> targets.scores()[i]).toArray()))
                .filter(scatter -> scatter.variance > LEAST_VARIANCE || scatter.freedom > 1)
                .toList();
        ToDoubleFunction<Site> modelled =
                isUneven(scatters) ? model(set.training().shape(), scatters) : site -> Double.NaN;
        return IntStream.range(0, given.length)
                .mapToDouble(
                        i -> Double.isFinite(given[i]) ? given[i] * given[i] : modelled.applyAsDouble(sites.get(i)))
                .toArray();
    }

    private static Scatter scatter(Site site, double[] scores) {
        double mean = Arrays.stream(scores).average().orElseThrow();
        double squares = Arrays.stream(scores)
                .map(score -> (score - mean) * (score - mean))
                .sum();
        return new Scatter(site, scores.length - 1, Math.max(LEAST_VARIANCE, squares / (scores.length - 1)));
    }

    /** By Bartlett's test (Proceedings of the Royal Society A 160, 1937). */
    private static boolean isUneven(List<Scatter> scatters) {
        int others = scatters.size() - 1;
        if (others < 1) {
            return false;
        }
        double freedom = scatters.stream().mapToDouble(Scatter::freedom).sum();
        double pooled = scatters.stream()
                        .mapToDouble(scatter -> scatter.freedom * scatter.variance)
                        .sum()
                / freedom;
        double statistic = scatters.stream()
                .mapToDouble(scatter -> scatter.freedom * StrictMath.log(pooled / scatter.variance))
                .sum();
        double correction = 1
                + (scatters.stream()
                                        .mapToDouble(scatter -> 1.0 / scatter.freedom)
                                        .sum()
                                - 1 / freedom)
                        / (3 * others);
        return statistic / correction > others + SIGNIFICANCE * Math.sqrt(2 * others);
    }

    /** The logarithm of a sample's variance has a known bias and a known variance. */
    private static ToDoubleFunction<Site> model(KernelShape full, List<Scatter> scatters) {
        KernelShape shape = new KernelShape(full.axes(), EnumSet.of(Term.MATERN), false, full.sources());
        double[] logarithms = scatters.stream()
                .mapToDouble(scatter ->
                        StrictMath.log(scatter.variance * scatter.freedom / 2) - Gamma.digamma(scatter.freedom / 2.0))
                .toArray();
        double mean = Arrays.stream(logarithms).average().orElseThrow();
        DoubleSummaryStatistics seen = Arrays.stream(logarithms).summaryStatistics();
        double[] none = new double[logarithms.length];
        Samples samples = new Samples(
                scatters.stream().map(Scatter::site).toList(),
                new double[][] {
                    Arrays.stream(logarithms).map(value -> value - mean).toArray()
                },
                new double[1],
                new Noise(
                        scatters.stream()
                                .mapToDouble(scatter -> Gamma.trigamma(scatter.freedom / 2.0))
                                .toArray(),
                        none,
                        none),
                0);
        GaussianProcess process = new GaussianProcess(
                shape,
                new MarginalLikelihood(shape, samples)
                        .fit(shape.smoothStart(), FIT_STEPS)
                        .at(),
                samples);
        return site -> StrictMath.exp(Math.max(
                seen.getMin(),
                Math.min(
                        seen.getMax(),
                        mean + process.at(site).value(0, Variance.OF_VALUE).mean())));
    }
}
