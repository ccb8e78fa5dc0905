package io.infill.core.surrogate.gp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.infill.core.math.numeric.Gaussian;
import io.infill.core.math.sampling.RandomStreams;
import io.infill.core.surrogate.gp.GaussianProcess.Doubt;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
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
                    new Axis.Levels(3)),
            Set.of(Term.values()),
            true);

    private static double[] point(UniformRandomProvider random) {
        double[] point = RandomStreams.point(5, random);
        point[3] = (random.nextInt(3) + 0.5) / 3;
        return point;
    }

    private static Samples samples(int size, UniformRandomProvider random) {
        double[][] points = new double[size][];
        Arrays.setAll(points, i -> point(random));
        return new Samples(
                points,
                Arrays.stream(points)
                        .mapToDouble(x -> Math.sin(4 * x[0] * x[1]) + x[3])
                        .toArray(),
                Arrays.stream(points).mapToDouble(x -> x[2] * x[2] - x[4]).toArray());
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
        double[] noise = knownNoise ? RandomStreams.point(size, random) : new double[size];
        MarginalLikelihood evidence = new MarginalLikelihood(
                SHAPE, new Samples(plain.points(), plain.values(), noise, knownNoise ? 0 : size));
        double[] at = parameters(random);
        evidence.value(at);
        double[] gradient = evidence.gradient();
        for (int i = 0; i < at.length; i++) {
            assertSlope(evidence::value, at, i, gradient[i]);
        }
    }

    private static Gaussian at(GaussianProcess process, double[] point, Doubt doubt) {
        process.moveTo(point);
        return process.value(0, doubt);
    }

    private static double[] finePoint(UniformRandomProvider random) {
        double[] point = point(random);
        point[4] = 0.9;
        return point;
    }

    @Property(tries = 20, seed = "2")
    void aPredictionHasTheGradientOfItsValue(@ForAll long seed) {
        UniformRandomProvider random = RandomStreams.of(seed);
        GaussianProcess process = new GaussianProcess(SHAPE, parameters(random), samples(21, random), 1);
        process.expect(point(random), false);
        ToDoubleFunction<double[]> blend =
                x -> 2 * at(process, x, Doubt.REMAINING).mean()
                        - 30 * process.value(1, Doubt.REMAINING).deviation();
        double[] at = finePoint(random);
        double[] gradient = new double[5];
        process.moveTo(at);
        process.addSlopes(0, 2, 0);
        process.addSlopes(1, 0, -30);
        process.addGradient(at, gradient);
        for (int j = 0; j < 3; j++) {
            assertSlope(blend, at, j, gradient[j]);
        }
    }

    @Property(tries = 20, seed = "3")
    void aHeldOutMeanIsThatOfAModelWithoutTheSample(@ForAll long seed) {
        UniformRandomProvider random = RandomStreams.of(seed);
        Samples all = samples(15, random);
        Samples rest = new Samples(Arrays.copyOfRange(all.points(), 1, 15), Arrays.copyOfRange(all.values()[0], 1, 15));
        double[] parameters = parameters(random);
        assertThat(new GaussianProcess(SHAPE, parameters, all, 0).heldOut(0, 0).mean())
                .isCloseTo(
                        at(new GaussianProcess(SHAPE, parameters, rest, 0), all.points()[0], Doubt.OF_VALUE)
                                .mean(),
                        within(1e-8));
    }

    @Test
    void anExpectedPointLosesItsUncertaintyButNotItsForecast() {
        UniformRandomProvider random = RandomStreams.of(4);
        GaussianProcess process = new GaussianProcess(SHAPE, SHAPE.smoothStart(), samples(10, random), 1);
        double[] point = point(random);
        Gaussian forecast = at(process, point, Doubt.OF_EVALUATION);
        process.expect(point, false);
        assertThat(at(process, point, Doubt.REMAINING).deviation()).isLessThan(1e-3 * forecast.deviation());
        assertThat(at(process, point, Doubt.OF_EVALUATION).mean()).isEqualTo(forecast.mean());
        assertThat(at(process, point, Doubt.OF_EVALUATION).deviation()).isCloseTo(forecast.deviation(), within(1e-10));
    }

    @Property(tries = 20, seed = "5")
    void aCoarseRunRemovesTheShareOfVarianceThatItIsSaidTo(@ForAll long seed) {
        UniformRandomProvider random = RandomStreams.of(seed);
        GaussianProcess process = new GaussianProcess(SHAPE, parameters(random), samples(12, random), 1);
        double[] fine = finePoint(random);
        double[] coarse = fine.clone();
        coarse[4] = 0.1;
        double before = at(process, fine, Doubt.REMAINING).deviation();
        double share = process.explainedBy(coarse, fine);
        process.expect(coarse, true);
        assertThat(at(process, fine, Doubt.REMAINING).deviation())
                .isCloseTo(before * Math.sqrt(1 - share), within(1e-7));
    }
}
