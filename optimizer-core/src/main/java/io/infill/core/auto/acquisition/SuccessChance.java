package io.infill.core.auto.acquisition;

import io.infill.core.math.numeric.Gaussian;
import io.infill.core.math.numeric.Normal;
import io.infill.core.math.sampling.UnitCube;
import io.infill.core.surrogate.Forecast;
import io.infill.core.surrogate.data.Dataset;
import io.infill.core.surrogate.data.Row;
import io.infill.core.surrogate.data.Subsets;
import io.infill.core.surrogate.gp.Classifier;
import io.infill.core.surrogate.gp.ProcessPrediction;
import io.infill.core.surrogate.gp.Variance;
import io.infill.core.tuning.Tuning;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * How much the chance of failure lowers a design's worth. A classifier learns regions, and a spot too small for it is
 * kept at a distance by inverse-distance weights (Shepard, 1968), which have no length scale. Both count only as far
 * as failures are likely to lie together at all.
 */
public final class SuccessChance implements Acquisition {

    private static final int RECENT = 30;
    private static final int NEIGHBOURS = 200;
    private static final double DIFFERENCE_STEP = 1e-4;

    private final Classifier classifier;
    private final List<double[]> successes;
    private final List<double[]> failures;
    private final double power;

    /** The logarithm of the odds that failures strike anywhere. */
    private final double anywhere;

    public SuccessChance(Classifier classifier, List<Row> rows, Dataset data) {
        this.classifier = classifier;
        List<Row> recent = Subsets.last(rows, RECENT);
        double failing =
                (double) recent.stream().filter(row -> !data.isUsable(row)).count() / recent.size();
        List<Row> near =
                Subsets.last(rows, NEIGHBOURS).stream().filter(Row::counts).toList();
        successes = near.stream().filter(data::isUsable).map(Row::point).toList();
        failures =
                near.stream().filter(row -> !data.isUsable(row)).map(Row::point).toList();
        power = 1 + Tuning.CAUTION * failing;
        anywhere = -2 * skill();
    }

    @Override
    public Worth at(Forecast forecast) {
        double[] point = Arrays.copyOf(
                forecast.site().point(), forecast.surrogate().problem().space().dimensions());
        ProcessPrediction latent = classifier.latent().at(forecast.site());
        Gaussian score = latent.value(0, Variance.RESOLVABLE);
        double classified = classified(score);
        double good = weight(successes, point);
        double all = good + weight(failures, point);
        double together = power * (classified + (good == 0 ? 0 : StrictMath.log(good / all)));
        double either = logSum(together, anywhere);
        return new Worth(either - logSum(0, anywhere), gradient -> {
            double factor = power * StrictMath.exp(together - either);
            double step = DIFFERENCE_STEP * score.deviation();
            double byMean = (classified(new Gaussian(score.mean() + step, score.deviation())) - classified) / step;
            double byDeviation = (classified(new Gaussian(score.mean(), score.deviation() + step)) - classified) / step;
            latent.addGradient(new double[] {factor * byMean}, new double[] {factor * byDeviation}, gradient.byPoint());
            if (good > 0) {
                addWeightGradient(successes, point, factor * (1 / good - 1 / all), gradient.byPoint());
                addWeightGradient(failures, point, -factor / all, gradient.byPoint());
            }
        });
    }

    /** How much better the weights predict each design's fate than the share of failures does, as a log likelihood. */
    private double skill() {
        double share = (failures.size() + 0.5) / (failures.size() + successes.size() + 1);
        double skill = 0;
        for (double[] point :
                Stream.concat(failures.stream(), successes.stream()).toList()) {
            double bad =
                    weight(failures.stream().filter(other -> other != point).toList(), point);
            double good =
                    weight(successes.stream().filter(other -> other != point).toList(), point);
            double chance = (share + bad / (bad + good + Double.MIN_NORMAL)) / 2;
            skill += StrictMath.log(failures.contains(point) ? chance / share : (1 - chance) / (1 - share));
        }
        return skill;
    }

    private double classified(Gaussian latent) {
        return (0.5 + 1.5 * classifier.trust()) * Normal.logCumulative(classifier.margin(latent));
    }

    private static double logSum(double a, double b) {
        return Math.max(a, b) + StrictMath.log1p(StrictMath.exp(-Math.abs(a - b)));
    }

    /** The sum of the inverse sixth powers of the distances. */
    private static double weight(List<double[]> others, double[] point) {
        double sum = 0;
        for (double[] other : others) {
            double square = UnitCube.squaredDistance(point, other) + 1e-20;
            sum += 1 / (square * square * square);
        }
        return sum;
    }

    private static void addWeightGradient(List<double[]> others, double[] point, double factor, double[] gradient) {
        for (double[] other : others) {
            double square = UnitCube.squaredDistance(point, other) + 1e-20;
            double slope = -6 * factor / (square * square * square * square);
            for (int j = 0; j < point.length; j++) {
                gradient[j] += slope * (point[j] - other[j]);
            }
        }
    }
}
