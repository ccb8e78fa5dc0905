package io.infill.core.surrogate;

import io.infill.core.api.Design;
import io.infill.core.math.numeric.Gaussian;
import io.infill.core.surrogate.gp.ProcessPrediction;
import io.infill.core.surrogate.gp.Site;
import io.infill.core.surrogate.gp.Variance;
import java.util.List;

/** What a surrogate's processes say of one design. */
public record Forecast(Surrogate surrogate, Design design, Site site, List<ProcessPrediction> predictions) {

    /** The normal distribution that an acquisition works with. */
    public GoalModel.Approximation approximate(int goal, GoalModel.Focus focus) {
        return surrogate.goals().get(goal).approximate(this, focus);
    }

    /** For each goal, the likeliest value and half of the distance within which the true one should lie 19 times in 20. */
    public List<Gaussian> estimates(Variance variance) {
        return surrogate.goals().stream()
                .map(goal -> goal.estimate(this, variance))
                .toList();
    }

    public double[] likeliest() {
        return estimates(Variance.OF_VALUE).stream().mapToDouble(Gaussian::mean).toArray();
    }
}
