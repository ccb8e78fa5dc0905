package io.infill.core.auto;

import io.infill.core.api.Variable;
import io.infill.core.gp.BoxMinimizer;
import java.util.Arrays;
import java.util.Optional;

/** Climbs the acquisition along its gradient. Labels and whole numbers with few values stay as they are. */
final class Ascent implements BoxMinimizer.Smooth {
    private static final int STEPS = 20;
    private static final double FIRST_STEP = 0.05;
    private static final double TOLERANCE = 0.003;
    private static final double FEW_LEVELS = 16;

    private final Acquisition acquisition;
    private final Region region;
    private double[] point = new double[0];
    private double[] penaltySlope = new double[0];

    Ascent(Acquisition acquisition, Region region) {
        this.acquisition = acquisition;
        this.region = region;
    }

    /** The admissible point nearest to the top, no farther than {@code radius} from the start in any variable. */
    Optional<double[]> from(double[] start, double radius) {
        double[] lower = start.clone();
        double[] upper = start.clone();
        for (int j = 0; j < start.length; j++) {
            Variable variable = region.space().variables().get(j);
            if (!(variable instanceof Variable.Choice) && variable.levels() > FEW_LEVELS) {
                lower[j] = Math.max(0, start[j] - radius);
                upper[j] = Math.min(1, start[j] + radius);
            }
        }
        return Arrays.equals(lower, upper)
                ? Optional.empty()
                : region.nearest(new BoxMinimizer(lower, upper, FIRST_STEP, TOLERANCE)
                        .minimize(this, start, STEPS)
                        .at());
    }

    @Override
    public double value(double[] at) {
        point = at;
        penaltySlope = new double[at.length];
        return region.penalty(at, penaltySlope) - acquisition.worth(at);
    }

    @Override
    public double[] gradient() {
        double[] gradient = acquisition.gradient(point);
        Arrays.setAll(gradient, j -> Double.isFinite(gradient[j]) ? penaltySlope[j] - gradient[j] : 0);
        return gradient;
    }
}
