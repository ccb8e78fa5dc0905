package io.infill.core.surrogate.gp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.infill.core.math.numeric.Gaussian;
import io.infill.core.math.sampling.RandomStreams;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;

class GaussianProcessTest {

    private static final KernelShape SHAPE = new KernelShape(
            List.of(
                    new Axis.Ordered(0, new double[0]),
                    new Axis.Ordered(2, new double[0]),
                    new Axis.Ordered(1, new double[] {0, 0.1, 0.5, 1}),
                    new Axis.Labels(),
                    new Axis.Unused()),
            Set.of(Term.values()),
            true,
            2);

    private static Site site(int source, UniformRandomProvider random) {
        double[] point = RandomStreams.point(5, random);
        point[3] = (random.nextInt(3) + 0.5) / 3;
        return new Site(point, source);
    }

    private static Samples samples(int size, UniformRandomProvider random) {
        List<Site> sites = Stream.generate(() -> site(random.nextInt(3), random))
                .limit(size)
                .toList();
        double[][] values = {
            sites.stream()
                    .map(Site::point)
                    .mapToDouble(x -> Math.sin(4 * x[0] * x[1]) + x[3])
                    .toArray(),
            sites.stream()
                    .mapToDouble(site -> site.point()[2] * site.point()[2] - site.source())
                    .toArray()
        };
        return new Samples(sites, values, new double[] {1, 0}, Noise.even(size), size);
    }

    private static double[] parameters(UniformRandomProvider random) {
        return Arrays.stream(SHAPE.smoothStart())
                .map(value -> value + random.nextDouble(-1, 1))
                .toArray();
    }

    private static void assertSlope(ToDoubleFunction<double[]> function, double[] at, int index, double slope) {
        double[] above = at.clone();
        double[] below = at.clone();
        above[index] += 1e-5;
        below[index] -= 1e-5;
        double measured = (function.applyAsDouble(above) - function.applyAsDouble(below)) / 2e-5;
        assertThat(slope).as("entry %d", index).isCloseTo(measured, within(1e-4 * (1 + Math.abs(measured))));
    }

    @Property(tries = 20, seed = "1")
    void theEvidenceHasTheGradientOfItsValue(
            @ForAll long seed, @ForAll @IntRange(min = 3, max = 30) int size, @ForAll boolean knownNoise) {
        UniformRandomProvider random = RandomStreams.of(seed);
        Samples plain = samples(size, random);
        Noise noise = new Noise(
                knownNoise ? RandomStreams.point(size, random) : new double[size],
                RandomStreams.point(size, random),
                new double[size]);
        MarginalLikelihood evidence = new MarginalLikelihood(
                SHAPE, new Samples(plain.sites(), plain.values(), plain.curvatures(), noise, knownNoise ? 0 : size));
        double[] at = parameters(random);
        evidence.value(at);
        double[] gradient = evidence.gradient();
        for (int i = 0; i < at.length; i++) {
            assertSlope(evidence::value, at, i, gradient[i]);
        }
    }

    @Property(tries = 20, seed = "2")
    void aPredictionHasTheGradientOfItsValueAlsoAfterADraw(@ForAll long seed) {
        UniformRandomProvider random = RandomStreams.of(seed);
        GaussianProcess process = new GaussianProcess(SHAPE, parameters(random), samples(21, random))
                .conditionOnPending(List.of(site(0, random), site(1, random)), false)
                .conditionOnDraw(target -> new double[] {0.7, -1.2});
        ToDoubleFunction<double[]> blend = x -> {
            ProcessPrediction prediction = process.at(new Site(x, 0));
            return 2 * prediction.value(0, Variance.RESOLVABLE).mean()
                    - 30 * prediction.value(1, Variance.RESOLVABLE).deviation();
        };
        Site at = site(0, random);
        double[] gradient = new double[5];
        process.at(at).addGradient(new double[] {2, 0}, new double[] {0, -30}, gradient);
        for (int j = 0; j < 3; j++) {
            assertSlope(blend, at.point(), j, gradient[j]);
        }
    }

    @Property(tries = 20, seed = "3")
    void aHeldOutMeanIsThatOfAModelWithoutTheSample(@ForAll long seed) {
        UniformRandomProvider random = RandomStreams.of(seed);
        Samples all = samples(15, random);
        Samples rest = new Samples(
                all.sites().subList(1, 15),
                new double[][] {Arrays.copyOfRange(all.values()[0], 1, 15)},
                new double[] {1},
                Noise.even(14),
                14);
        double[] parameters = parameters(random);
        assertThat(new GaussianProcess(SHAPE, parameters, all).heldOut()[0][0].mean())
                .isCloseTo(
                        new GaussianProcess(SHAPE, parameters, rest)
                                .at(all.sites().get(0))
                                .value(0, Variance.OF_VALUE)
                                .mean(),
                        within(1e-8));
    }

    @Test
    void aPendingSiteLosesItsUncertaintyButNotItsForecastAndOnlyInTheNewProcess() {
        UniformRandomProvider random = RandomStreams.of(4);
        GaussianProcess process = new GaussianProcess(SHAPE, SHAPE.smoothStart(), samples(10, random));
        Site site = site(0, random);
        ProcessPrediction before = process.at(site);
        ProcessPrediction after =
                process.conditionOnPending(List.of(site), false).at(site);
        Gaussian forecast = before.value(0, Variance.OF_EVALUATION);
        assertThat(after.value(0, Variance.GIVEN_PENDING).deviation()).isLessThan(1e-3 * forecast.deviation());
        assertThat(after.value(0, Variance.OF_EVALUATION).mean()).isCloseTo(forecast.mean(), within(1e-10));
        assertThat(after.value(0, Variance.OF_EVALUATION).deviation()).isCloseTo(forecast.deviation(), within(1e-10));
        assertThat(process.at(site).value(0, Variance.GIVEN_PENDING))
                .isEqualTo(before.value(0, Variance.GIVEN_PENDING));
    }

    @Property(tries = 20, seed = "5")
    void aCoarseRunRemovesTheShareOfVarianceThatItIsSaidTo(@ForAll long seed) {
        UniformRandomProvider random = RandomStreams.of(seed);
        GaussianProcess process = new GaussianProcess(SHAPE, parameters(random), samples(12, random));
        Site real = site(0, random);
        Site coarse = new Site(real.point(), 1);
        double before = process.at(real).value(0, Variance.GIVEN_PENDING).deviation();
        double share = process.at(real).explainedBy(process.at(coarse));
        assertThat(process.conditionOnPending(List.of(coarse), true)
                        .at(real)
                        .value(0, Variance.GIVEN_PENDING)
                        .deviation())
                .isCloseTo(before * Math.sqrt(1 - share), within(1e-7));
    }
}
