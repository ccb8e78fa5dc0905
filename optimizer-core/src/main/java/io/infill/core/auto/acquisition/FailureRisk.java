package io.infill.core.auto.acquisition;

import io.infill.core.math.numeric.Gaussian;
import io.infill.core.math.numeric.Normal;
import io.infill.core.math.sampling.UnitCube;
import io.infill.core.surrogate.Dataset;
import io.infill.core.surrogate.Row;
import io.infill.core.surrogate.Subsets;
import io.infill.core.surrogate.gp.Classifier;
import io.infill.core.surrogate.gp.GaussianProcess.Doubt;
import java.util.List;
import java.util.stream.Stream;

/**
 * How much the chance of failure lowers a design's worth, as a logarithm. A classifier learns regions. A spot too small
 * for it is kept at a distance by inverse-distance weights (Shepard, 1968), which have no length scale.
 */
final class FailureRisk {
    private static final double CAUTION = 60;
    private static final double LEAST_CAUTION = 0.5;
    private static final int RECENT = 30;
    private static final int NEIGHBOURS = 200;
    private static final double DIFFERENCE_STEP = 1e-4;

    private final Classifier classifier;
    private final double classifierPower;
    private final double distancePower;
    private final List<double[]> successes;
    private final List<double[]> failures;

    FailureRisk(Classifier classifier, List<Row> rows, Dataset data) {
        this.classifier = classifier;
        List<Row> recent = Subsets.last(rows, RECENT);
        double failing =
                (double) recent.stream().filter(row -> !data.isUsable(row)).count() / recent.size();

        List<Row> near =
                Subsets.last(rows, NEIGHBOURS).stream().filter(data::isFine).toList();
        successes = near.stream().filter(data::isUsable).map(Row::point).toList();
        failures =
                near.stream().filter(row -> !data.isUsable(row)).map(Row::point).toList();
        // The objectives' models promise much beyond the edge of a failing region, so caution rises steeply.
        // A pattern that the classifier alone sees is mostly chance.
        double clustering = clustering();
        classifierPower = LEAST_CAUTION + classifier.trust() * Math.min(1, 2 * clustering) * (2 + CAUTION * failing);
        distancePower = clustering * (1 + CAUTION / 3 * failing);
    }

    /** The chance that failures lie together: that the weights predict each design's fate better than their share does. */
    private double clustering() {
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
        return 1 / (1 + StrictMath.exp(1 - skill));
    }

    double logChance(double[] point) {
        classifier.latent().moveTo(point);
        double good = weight(successes, point);
        return classified(latent())
                + (good == 0 ? 0 : distancePower * StrictMath.log(good / (good + weight(failures, point))));
    }

    /** At the point whose chance was last taken. */
    void addGradient(double[] point, double[] gradient) {
        Gaussian score = latent();
        double base = classified(score);
        double step = DIFFERENCE_STEP * score.deviation();
        classifier
                .latent()
                .addSlopes(
                        0,
                        (classified(new Gaussian(score.mean() + step, score.deviation())) - base) / step,
                        (classified(new Gaussian(score.mean(), score.deviation() + step)) - base) / step);
        classifier.latent().addGradient(point, gradient);
        double good = weight(successes, point);
        double all = good + weight(failures, point);
        if (good > 0) {
            addWeightGradient(successes, point, distancePower * (1 / good - 1 / all), gradient);
            addWeightGradient(failures, point, -distancePower / all, gradient);
        }
    }

    private Gaussian latent() {
        return classifier.latent().value(0, Doubt.REMAINING);
    }

    private double classified(Gaussian latent) {
        return classifierPower * Normal.logCumulative(classifier.margin(latent));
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
