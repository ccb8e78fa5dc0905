package io.infill.core.published.rbf;

import io.infill.core.math.pareto.Order;
import io.infill.core.published.generation.Standardized;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/** One of the surrogates of multi-rbf. Its functions share the width, among powers of two, that fits best. */
public final class SingleNetwork implements UnaryOperator<double[]> {
    private static final int WIDTHS = 8;
    private static final double NARROWEST = 0.25;

    private final HiddenLayer layer;
    private final Standardized targets;
    private final Network network;

    public SingleNetwork(HiddenLayer layer, BasisFunction kernel, Standardized targets) {
        this.layer = layer;
        this.targets = targets;
        int best = Order.least(
                kernel.hasWidth() ? WIDTHS : 1, step -> Network.error(layer, kernel, widths(step), targets.columns()));
        network = Network.fit(layer, kernel, widths(best), targets.columns());
    }

    @Override
    public double[] apply(double[] point) {
        return targets.restore(network.predict(layer.squaredDistances(point)));
    }

    private double[] widths(int step) {
        double[] widths = new double[layer.size()];
        Arrays.fill(widths, Arrays.stream(layer.spreads()).average().orElseThrow() * NARROWEST * (1 << step));
        return widths;
    }
}
