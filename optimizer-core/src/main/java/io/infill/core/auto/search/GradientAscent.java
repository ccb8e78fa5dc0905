package io.infill.core.auto.search;

import io.infill.core.auto.acquisition.Acquisition;
import io.infill.core.auto.acquisition.Criterion;
import io.infill.core.math.numeric.BoxMinimizer;
import io.infill.core.surrogate.Forecast;
import io.infill.core.surrogate.Gradient;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;

/** Climbs the acquisition along its gradient. Labels and whole numbers with few values stay as they are. */
final class GradientAscent implements BoxMinimizer.Smooth {
    private static final int STEPS = 20;
    private static final double FIRST_STEP = 0.05;
    private static final double TOLERANCE = 0.003;

    private final Criterion criterion;
    private final AdmissibleRegion region;
    private double[] point = new double[0];
    private double[] lower = new double[0];
    private double[] upper = new double[0];
    private double[] penaltySlope = new double[0];

    private Supplier<double[]> slope = () -> new double[0];

    GradientAscent(Criterion criterion, AdmissibleRegion region) {
        this.criterion = criterion;
        this.region = region;
    }

    /** The admissible point nearest to the top; none if no variable can move. */
    Optional<double[]> from(double[] start, TrustRegion box) {
        lower = new double[start.length];
        upper = new double[start.length];
        Arrays.setAll(lower, j -> region.isFree(box, start, j) ? box.lower()[j] : start[j]);
        Arrays.setAll(upper, j -> region.isFree(box, start, j) ? box.upper()[j] : start[j]);
        return Arrays.equals(lower, upper)
                ? Optional.empty()
                : region.nearest(new BoxMinimizer(lower, upper, FIRST_STEP, TOLERANCE)
                        .minimize(this, start, STEPS + start.length / 2)
                        .at());
    }

    @Override
    public double value(double[] at) {
        point = region.onEqualities(at);
        penaltySlope = new double[at.length];
        Forecast forecast = criterion.surrogate().forecast(point);
        Acquisition.Worth worth = criterion.acquisition().at(forecast);
        slope = () -> {
            Gradient gradient = new Gradient(forecast);
            worth.slopes().accept(gradient);
            return gradient.sum();
        };
        return region.penalty(point, penaltySlope) - worth.logarithm();
    }

    @Override
    public double[] gradient() {
        double[] gradient = slope.get();
        Arrays.setAll(gradient, j -> Double.isFinite(gradient[j]) ? penaltySlope[j] - gradient[j] : 0);
        region.keepEqualities(point, lower, upper, gradient);
        return gradient;
    }
}
