package io.infill.core.auto;

import io.infill.core.api.Design;
import io.infill.core.api.Observation;
import io.infill.core.api.Problem;
import io.infill.core.api.Setup;
import io.infill.core.contract.Bowls;
import io.infill.core.contract.Trial;
import io.infill.core.indicator.Hypervolume;
import io.infill.core.math.sampling.LatinHypercube;
import io.infill.core.math.sampling.RandomStreams;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Short runs of {@code auto} on {@link Bowls}. */
final class Runs {
    static final Bowls BOWLS = Bowls.of(5, 2);

    private static final double[] REFERENCE = {0.5, 0.5};

    private Runs() {}

    static Setup setup(Problem problem, int budget, int batch) {
        return new Setup(problem, budget, OptionalInt.of(batch), 1, Map.of());
    }

    static Trial trial(Problem problem, int budget, Trial.Simulator simulator) {
        return new Trial(new Auto(), setup(problem, budget, 5), simulator);
    }

    static List<Design> spread(Bowls bowls, int count) {
        return LatinHypercube.sample(count, bowls.space().dimensions(), RandomStreams.of(7)).stream()
                .map(bowls.space()::fromUnit)
                .toList();
    }

    static List<Observation> evaluated(Bowls bowls, List<Design> designs) {
        return IntStream.range(0, designs.size())
                .mapToObj(i -> bowls.evaluate(i + 1, designs.get(i)))
                .toList();
    }

    /** The share of the true front's hypervolume that designs reach on two bowls, whose centres are √0.405 apart. */
    static double reached(Bowls bowls, List<Design> designs) {
        List<double[]> front = IntStream.rangeClosed(0, 1000)
                .mapToObj(i -> new double[] {0.405e-6 * i * i, 0.405e-6 * (1000 - i) * (1000 - i)})
                .toList();
        return Hypervolume.of(designs.stream().map(bowls::values).toList(), REFERENCE)
                        .value()
                / Hypervolume.of(front, REFERENCE).value();
    }
}
