package io.infill.core.math.gp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.infill.core.math.sampling.RandomStreams;
import java.util.Arrays;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;

class GaussianProcessTest {
    private static final KernelShape SHAPE =
            new KernelShape(new boolean[] {false, false, false, true}, Set.of(Term.values()));

    private static double[] point(UniformRandomProvider random) {
        double[] point = RandomStreams.point(4, random);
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
                        .toArray());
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
        double[] noise = knownNoise ? RandomStreams.point(size, random) : new double[0];
        MarginalLikelihood evidence = new MarginalLikelihood(SHAPE, new Samples(plain.points(), plain.values(), noise));
        double[] at = parameters(random);
        evidence.value(at);
        double[] gradient = evidence.gradient();
        for (int i = 0; i < at.length; i++) {
            assertSlope(evidence::value, at, i, gradient[i]);
        }
    }

    @Property(tries = 20, seed = "2")
    void aPredictionHasTheGradientOfItsValue(@ForAll long seed) {
        UniformRandomProvider random = RandomStreams.of(seed);
        GaussianProcess process = new GaussianProcess(SHAPE, parameters(random), samples(21, random), 1);
        process.expect(point(random));
        ToDoubleFunction<double[]> blend = x -> {
            Gaussian value = process.predict(x);
            return 2 * value.mean() - 30 * value.deviation() * value.deviation();
        };
        double[] at = point(random);
        double[] gradient = new double[4];
        process.predict(at);
        process.addGradient(at, 2, -30, gradient);
        for (int j = 0; j < 3; j++) {
            assertSlope(blend, at, j, gradient[j]);
        }
    }

    @Property(tries = 20, seed = "3")
    void aHeldOutMeanIsThatOfAModelWithoutTheSample(@ForAll long seed) {
        UniformRandomProvider random = RandomStreams.of(seed);
        Samples all = samples(15, random);
        Samples rest = new Samples(Arrays.copyOfRange(all.points(), 1, 15), Arrays.copyOfRange(all.values(), 1, 15));
        double[] parameters = parameters(random);
        assertThat(new GaussianProcess(SHAPE, parameters, all, 0).heldOut(0).mean())
                .isCloseTo(new GaussianProcess(SHAPE, parameters, rest, 0).mean(all.points()[0]), within(1e-8));
    }

    @Test
    void anExpectedPointLosesItsUncertaintyButNotItsForecast() {
        UniformRandomProvider random = RandomStreams.of(4);
        GaussianProcess process = new GaussianProcess(SHAPE, SHAPE.smoothStart(), samples(10, random), 1);
        double[] point = point(random);
        Gaussian forecast = process.forecast(point);
        process.expect(point);
        assertThat(process.predict(point).deviation()).isLessThan(1e-3 * forecast.deviation());
        assertThat(process.forecast(point).mean()).isEqualTo(forecast.mean());
        assertThat(process.forecast(point).deviation()).isCloseTo(forecast.deviation(), within(1e-10));
    }
}
