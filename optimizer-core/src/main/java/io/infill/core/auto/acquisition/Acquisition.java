package io.infill.core.auto.acquisition;

import io.infill.core.api.Estimate;
import io.infill.core.auto.model.Dataset;
import io.infill.core.auto.model.Ensemble;
import io.infill.core.auto.model.Hyperparameters;
import io.infill.core.auto.model.ObjectiveScale;
import io.infill.core.auto.model.OutputModel;
import io.infill.core.auto.model.RankedRows;
import io.infill.core.auto.model.Row;
import io.infill.core.auto.model.Subsets;
import io.infill.core.auto.model.Targets;
import io.infill.core.math.gp.Classifier;
import io.infill.core.math.gp.Gaussian;
import io.infill.core.math.gp.GaussianProcess;
import io.infill.core.math.gp.Normal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * How much a design is worth simulating: the logarithm of its expected gain, times the chances that it is feasible and
 * that it does not fail. Until a design is feasible, only those chances count.
 */
public final class Acquisition {
    /** The most pending and picked designs that narrow the models' uncertainty. */
    private static final int ROOM = 256;

    private static final int RECENT_FAILURES = 32;
    private static final double DIFFERENCE_STEP = 1e-4;
    private static final double CAUTION = 60;
    private static final double LEAST_CAUTION = 0.5;
    /** In deviations below the mean; nearer than this, a tangent would misplace a value that is sure to be high. */
    private static final double LOWEST_TOUCH = 3.5;
    /** While nothing is feasible, a careful pick aims at this share of the least violation so far. */
    private static final double NEXT_VIOLATION = 0.98;

    private final List<OutputModel> outputs;
    private final Optional<Classifier> success;
    private final List<GaussianProcess> processes = new ArrayList<>();
    private final ObjectiveScale frame;
    private final HypervolumeImprovement gain;
    private final int objectives;
    private final double caution;
    /** By output, the score of the near horizon or of a constraint's limit. */
    private final double[] limits;

    private final double[] easedLimits;
    private final Gaussian[] scores;
    private final double[] mean;
    private final double[] deviation;
    private boolean feasibleIsKnown;
    private SearchMode temper = SearchMode.EVEN;

    public Acquisition(
            Ensemble ensemble,
            Hyperparameters tuning,
            ReferencePoint horizon,
            List<double[]> pending,
            int picks,
            UniformRandomProvider random) {
        RankedRows standings = ensemble.standings();
        Dataset data = standings.data();
        List<Row> failures = Subsets.last(data.failed(), RECENT_FAILURES);
        outputs = ensemble.outputs(tuning, failures.size() + Math.min(ROOM, pending.size() + picks));
        success = ensemble.success(tuning);
        outputs.forEach(output -> processes.add(output.process()));
        success.ifPresent(model -> processes.add(model.latent()));
        frame = standings.frame();
        objectives = data.problem().objectives();
        gain = objectives <= BoxDecomposition.MOST_OBJECTIVES
                ? new BoxDecomposition(horizon)
                : new RandomScalarizations(horizon, random);
        caution = success.map(model -> LEAST_CAUTION + model.trust() * caution(data))
                .orElse(0.0);
        limits = new double[outputs.size()];
        Arrays.setAll(
                limits, j -> outputs.get(j).targets().score(j < objectives ? frame.unscaled(j, horizon.near()[j]) : 0));
        double[] best = standings.ranked().get(0).values();
        easedLimits = new double[outputs.size()];
        Arrays.setAll(easedLimits, j -> outputs.get(j).targets().score(NEXT_VIOLATION * Math.max(0, best[j])));
        scores = new Gaussian[processes.size()];
        mean = new double[objectives];
        deviation = new double[objectives];
        standings.front().forEach(this::addDenoised);
        // Nothing more can be learnt where a design has failed.
        failures.forEach(row -> outputs.forEach(output -> output.process().expect(row.point())));
        Subsets.last(pending, ROOM).forEach(this::believe);
    }

    void adopt(SearchMode next) {
        temper = next;
    }

    /** Takes a design to turn out as predicted, so that the next pick goes elsewhere. */
    void believe(double[] point) {
        double[] values = outputs.stream()
                .mapToDouble(output -> output.targets().value(output.process().mean(point)))
                .toArray();
        outputs.forEach(output -> output.process().expect(point));
        if (IntStream.range(objectives, values.length).allMatch(j -> values[j] <= 0)) {
            gain.add(frame.scaled(values));
            feasibleIsKnown = true;
        }
    }

    /** The largest deviation of an objective at a point, in the frame. */
    double uncertainty(double[] point) {
        worth(point);
        return Arrays.stream(deviation).max().orElseThrow() / temper.doubt;
    }

    List<Estimate> estimates(double[] point) {
        return outputs.subList(0, objectives).stream()
                .map(output -> output.estimate(point))
                .toList();
    }

    double worth(double[] point) {
        double sum = 0;
        for (int j = 0; j < scores.length; j++) {
            scores[j] = processes.get(j).predict(point);
            if (j < objectives) {
                linearise(j, scores[j]);
            } else {
                sum += logChance(j, scores[j]);
            }
        }
        sum += logGain();
        return Double.isNaN(sum) ? Double.NEGATIVE_INFINITY : sum;
    }

    /** The gradient at the point whose worth was last taken. */
    double[] gradient(double[] point) {
        double[] gradient = new double[point.length];
        double logGain = logGain();
        for (int j = 0; j < scores.length; j++) {
            Gaussian score = scores[j];
            double base = j < objectives ? logGain : logChance(j, score);
            double step = DIFFERENCE_STEP * score.deviation();
            double byMean = (varied(j, new Gaussian(score.mean() + step, score.deviation())) - base) / step;
            double byDeviation = (varied(j, new Gaussian(score.mean(), score.deviation() + step)) - base) / step;
            if (j < objectives) {
                linearise(j, score);
            }
            processes.get(j).addGradient(point, byMean, byDeviation / (2 * score.deviation()), gradient);
        }
        return gradient;
    }

    private double varied(int model, Gaussian score) {
        if (model >= objectives) {
            return logChance(model, score);
        }
        linearise(model, score);
        return logGain();
    }

    private double logGain() {
        return feasibleIsKnown ? StrictMath.log(Math.max(Double.MIN_NORMAL, gain.expected(mean, deviation))) : 0;
    }

    private double logChance(int model, Gaussian score) {
        double[] aims = feasibleIsKnown || temper != SearchMode.CAREFUL ? limits : easedLimits;
        return model < outputs.size()
                ? Normal.logCumulative((aims[model] - score.mean()) / score.deviation())
                : caution * Normal.logCumulative(success.orElseThrow().margin(score));
    }

    /** Maps a score to the frame by a tangent on its good side, where the gain comes from. */
    private void linearise(int objective, Gaussian score) {
        Targets targets = outputs.get(objective).targets();
        double spread = temper.doubt * score.deviation();
        double touch =
                Math.max(score.mean() - LOWEST_TOUCH * spread, Math.min(limits[objective], score.mean() - spread));
        double value = targets.value(touch);
        double slope = targets.stretch(value) / frame.range()[objective];
        mean[objective] = frame.scaled(objective, value) + slope * (score.mean() - touch);
        deviation[objective] = slope * spread;
    }

    private void addDenoised(Row member) {
        double[] values = new double[objectives];
        Arrays.setAll(values, j -> outputs.get(j).denoised(member.point(), member.values()[j]));
        gain.add(frame.scaled(values));
        feasibleIsKnown = true;
    }

    /**
     * The power of the chance of success. The objectives' models promise much beyond the edge of a failing region, so
     * it rises steeply with the share of recent designs that failed.
     */
    private static double caution(Dataset data) {
        List<Row> recent = Subsets.last(data.rows(), 30);
        double failing =
                (double) recent.stream().filter(row -> !data.isUsable(row)).count() / recent.size();
        return 2 + CAUTION * failing;
    }
}
