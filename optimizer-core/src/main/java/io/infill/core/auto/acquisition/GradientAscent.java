package io.infill.core.auto.acquisition;

import io.infill.core.math.numeric.BoxMinimizer;
import java.util.Arrays;
import java.util.Optional;

/** Climbs the acquisition along its gradient. Labels and whole numbers with few values stay as they are. */
final class GradientAscent implements BoxMinimizer.Smooth {
    private static final int STEPS = 20;
    private static final double FIRST_STEP = 0.05;
    private static final double TOLERANCE = 0.003;

    private final Acquisition acquisition;
    private final AdmissibleRegion region;
    private double[] point = new double[0];
    private double[] lower = new double[0];
    private double[] upper = new double[0];
    private double[] penaltySlope = new double[0];

    GradientAscent(Acquisition acquisition, AdmissibleRegion region) {
        this.acquisition = acquisition;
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
        return region.penalty(point, penaltySlope) - acquisition.worth(point);
    }

    @Override
    public double[] gradient() {
        double[] gradient = acquisition.gradient(point);
        Arrays.setAll(gradient, j -> Double.isFinite(gradient[j]) ? penaltySlope[j] - gradient[j] : 0);
        region.keepEqualities(point, lower, upper, gradient);
        return gradient;
    }
}
