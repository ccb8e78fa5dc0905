package io.infill.core.published.rbf;

import io.infill.core.math.Interruption;
import io.infill.core.math.pareto.Order;
import io.infill.core.math.sampling.RandomStreams;
import io.infill.core.published.generation.Individual;
import io.infill.core.published.generation.Standardized;
import io.infill.core.published.variation.DifferentialEvolution;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/** The surrogate of MOEA/D-RBF (its section 3.4): three networks, each counting as often as it predicts best. */
public final class CooperativeNetworks implements UnaryOperator<double[]> {
    private static final List<BasisFunction> KERNELS =
            List.of(BasisFunction.GAUSSIAN, BasisFunction.MULTIQUADRIC, BasisFunction.INVERSE_MULTIQUADRIC);

    private final double width;
    private final HiddenLayer layer;
    private final Standardized targets;
    private final List<Network> networks;

    /** For each objective, the share of each network. */
    private final double[][] shares;

    /** @param width the tuner tries widths from this to twice this, in standard deviations of their clusters */
    public CooperativeNetworks(
            List<Individual> training,
            int centres,
            double width,
            DifferentialEvolution tuner,
            UniformRandomProvider random) {
        this.width = width;
        layer = new HiddenLayer(Individual.positions(training), centres, random);
        targets = Standardized.of(training);
        long seed = random.nextLong();
        networks = IntStream.range(0, KERNELS.size())
                .parallel()
                .mapToObj(i -> tune(KERNELS.get(i), tuner, RandomStreams.of(seed, i)))
                .toList();
        shares = new double[targets.columns().length][];
        Arrays.setAll(shares, this::shares);
    }

    @Override
    public double[] apply(double[] point) {
        double[] distances = layer.squaredDistances(point);
        double[] blend = new double[shares.length];
        for (int network = 0; network < networks.size(); network++) {
            double[] outputs = networks.get(network).predict(distances);
            for (int objective = 0; objective < blend.length; objective++) {
                blend[objective] += shares[objective][network] * outputs[objective];
            }
        }
        return targets.restore(blend);
    }

    private Network tune(BasisFunction kernel, DifferentialEvolution tuner, UniformRandomProvider random) {
        double[] deviations = new double[layer.size()];
        // The paper's first widths, one standard deviation each, compete too.
        Arrays.fill(deviations, 1 / width - 1);
        double[] best = tuner.minimize(
                unit -> {
                    Interruption.check();
                    return Network.error(layer, kernel, widths(unit), targets.columns());
                },
                deviations,
                random);
        return Network.fit(layer, kernel, widths(best), targets.columns());
    }

    private double[] widths(double[] unit) {
        double[] widths = layer.spreads();
        Arrays.setAll(widths, i -> widths[i] * width * (1 + unit[i]));
        return widths;
    }

    private double[] shares(int objective) {
        int points = targets.columns()[objective].length;
        double[] wins = new double[networks.size()];
        IntStream.range(0, points)
                .map(point ->
                        Order.least(wins.length, i -> Math.abs(networks.get(i).residuals()[objective][point])))
                .forEach(winner -> wins[winner] += 1.0 / points);
        return wins;
    }
}
