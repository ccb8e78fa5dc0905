package io.infill.core.surrogate.gp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.infill.core.math.numeric.Gaussian;
import io.infill.core.math.numeric.Normal;
import io.infill.core.math.sampling.RandomStreams;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;

/** Both routines against Monte Carlo: joint draws from the process, kept or weighted by what was observed. */
class ExpectationPropagationTest {

    private static final KernelShape SHAPE =
            new KernelShape(List.of(new Axis.Ordered(0, new double[0])), Set.of(Term.MATERN), false, 0);
    private static final int DRAWS = 60_000;

    private static double[] parameters() {
        double[] parameters = SHAPE.smoothStart();
        parameters[KernelShape.TERMS] = 1.5;
        return parameters;
    }

    private static List<Site> sites(double... positions) {
        return Arrays.stream(positions)
                .mapToObj(x -> new Site(new double[] {x}, 0))
                .toList();
    }

    /** Of scale 1. */
    private static Samples samples(List<Site> sites, double... values) {
        return new Samples(sites, new double[][] {values}, new double[1], Noise.even(values.length), 0);
    }

    /** The distribution at the last site, when each draw at all the sites has a weight. */
    private static Gaussian weighted(Samples given, List<Site> sites, ToDoubleFunction<double[]> weight) {
        GaussianProcess pending = new GaussianProcess(SHAPE, parameters(), given).conditionOnPending(sites, false);
        UniformRandomProvider random = RandomStreams.of(1);
        double[] moments = new double[3];
        for (int i = 0; i < DRAWS; i++) {
            GaussianProcess drawn = pending.conditionOnDraw(target -> sites.stream()
                    .mapToDouble(site -> RandomStreams.gaussian(random))
                    .toArray());
            double[] values = sites.stream()
                    .mapToDouble(
                            site -> drawn.at(site).value(0, Variance.OF_VALUE).mean())
                    .toArray();
            double counts = weight.applyAsDouble(values);
            Arrays.setAll(moments, power -> moments[power] + counts * Math.pow(values[values.length - 1], power));
        }
        double mean = moments[1] / moments[0];
        return new Gaussian(mean, Math.sqrt(moments[2] / moments[0] - mean * mean));
    }

    private static void assertClose(Gaussian approximate, Gaussian sampled) {
        assertThat(approximate.mean()).isCloseTo(sampled.mean(), within(0.08 * sampled.deviation()));
        assertThat(approximate.deviation()).isCloseTo(sampled.deviation(), within(0.08 * sampled.deviation()));
    }

    @Test
    void censoredValuesAreUpperLimits() {
        GaussianProcess process = Censoring.process(
                SHAPE, parameters(), samples(sites(0.1, 0.3, 0.55, 0.9), 1.2, 0.4, -0.3, -0.3), new boolean[] {
                    false, false, true, true
                });
        Gaussian sampled = weighted(
                samples(sites(0.1, 0.3), 1.2, 0.4),
                sites(0.55, 0.9, 0.7),
                values -> values[0] <= -0.3 && values[1] <= -0.3 ? 1 : 0);

        assertClose(process.at(sites(0.7).get(0)).value(0, Variance.OF_VALUE), sampled);
    }

    @Test
    void labelsAreTheSignsOfALatentFunction() {
        Classifier classifier =
                new Classifier(SHAPE, parameters(), sites(0.1, 0.45, 0.8), new boolean[] {true, true, false});
        Gaussian sampled = weighted(
                samples(List.of()),
                sites(0.1, 0.45, 0.8, 0.3),
                values -> Normal.cumulative(values[0] / 0.05)
                        * Normal.cumulative(values[1] / 0.05)
                        * Normal.cumulative(-values[2] / 0.05));

        assertClose(classifier.latent().at(sites(0.3).get(0)).value(0, Variance.OF_VALUE), sampled);
    }
}
