package io.infill.core.auto.acquisition;

import io.infill.core.math.numeric.Normal;
import io.infill.core.surrogate.Forecast;
import io.infill.core.surrogate.GoalModel;
import io.infill.core.surrogate.Gradient;
import io.infill.core.surrogate.data.RobustScale;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * The reciprocal of what a design is expected to break its constraints by, each in units of its spread. On a joint
 * draw, this is how SCBO seeks a first feasible design (Eriksson and Poloczek, AISTATS 2021).
 *
 * @param scales of each goal
 */
public record LeastViolation(List<RobustScale> scales) implements Acquisition {

    @Override
    public Worth at(Forecast forecast) {
        List<Consumer<Gradient>> slopes = new ArrayList<>();
        double[] sum = {Double.MIN_NORMAL};
        for (int goal = forecast.surrogate().problem().objectives(); goal < scales.size(); goal++) {
            GoalModel.Approximation excess = forecast.approximate(goal, new GoalModel.Focus(0, false));
            double width = scales.get(goal).width();
            double deviation = excess.normal().deviation() + 1e-12 * width;
            double z = excess.normal().mean() / deviation;
            sum[0] += deviation * Normal.excess(z) / width;
            slopes.add(gradient -> {
                // By differences, so as to follow the table's long tail.
                double rise = (Normal.excess(z + 1e-4) - Normal.excess(z - 1e-4)) / 2e-4;
                excess.slopes().add(-rise / width / sum[0], (z * rise - Normal.excess(z)) / width / sum[0], gradient);
            });
        }
        return new Worth(-StrictMath.log(sum[0]), gradient -> slopes.forEach(slope -> slope.accept(gradient)));
    }
}
