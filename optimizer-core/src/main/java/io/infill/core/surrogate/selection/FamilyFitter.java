package io.infill.core.surrogate.selection;

import io.infill.core.math.numeric.BoxMinimizer.Minimum;
import io.infill.core.surrogate.gp.KernelShape;
import io.infill.core.surrogate.gp.MarginalLikelihood;
import io.infill.core.surrogate.selection.Hyperparameters.FamilyFit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Fits a family's kernel for each transform, and gives each column the transform that best predicts held-out rows.
 * What is in use is refitted in every round. Rounds take turns to refit its rivals too, and to try a fresh start.
 */
final class FamilyFitter {
    private static final int FIRST_STEPS = 80;
    private static final int LATER_STEPS = 40;
    private static final int RESTART_STEPS = 35;
    private static final int PERIOD = 3;
    private static final int RIVALS_TURN = 1;
    private static final int RESTART_TURN = 2;

    /** The rows squared, times the variables, above which a fit takes fewer steps. */
    private static final double AFFORDABLE = 1.5e6;

    private final TrainingData training;
    private final ModelSettings settings;
    private final KernelShape shape;
    private final int round;
    private final double effort;

    FamilyFitter(TrainingData training, ModelSettings settings, int round) {
        this.training = training;
        this.settings = settings;
        this.round = round;
        shape = training.shape();
        double rows = training.rows().size();
        effort = Math.max(
                0.125, Math.min(1, AFFORDABLE / (rows * rows * shape.axes().size())));
    }

    FamilyFit unfitted(ModelPlan.Family family) {
        return new FamilyFit(
                Collections.nCopies(settings.transforms().size(), new double[0]),
                Collections.nCopies(family.columns().size(), 0));
    }

    /** @param inUse whether a goal's model needs the family */
    FamilyFit fit(ModelPlan.Family family, FamilyFit last, boolean inUse) {
        HeldOut heldOut = new HeldOut(training);
        List<double[]> parameters = new ArrayList<>(last.parameters());
        List<Integer> chosen =
                new ArrayList<>(Collections.nCopies(family.columns().size(), 0));
        double[] least = new double[chosen.size()];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        for (int index = 0; index < parameters.size(); index++) {
            OutputTransform transform = settings.transforms().get(index);
            TrainingSet set = training.set(family, transform);
            if (set.columns().isEmpty()) {
                continue;
            }
            double[] start = parameters.get(index).length == 0 && round > 0 && transform != OutputTransform.PROPORTIONAL
                    ? parameters.get(0)
                    : parameters.get(index);
            boolean due = (inUse && last.chosen().contains(index))
                    || round % PERIOD == RIVALS_TURN
                    || parameters.get(index).length == 0;
            parameters.set(index, due ? fit(set.varying(), transform, start) : start);
            for (FittedColumn fitted : set.fitted(parameters.get(index))) {
                int place = family.columns().indexOf(fitted.column());
                double loss = heldOut.loss(fitted.column(), heldOut.direct(fitted));

                if (loss < least[place]) {
                    least[place] = loss;
                    chosen.set(place, index);
                }
            }
        }
        return new FamilyFit(parameters, chosen);
    }

    private double[] fit(TrainingSet set, OutputTransform transform, double[] last) {
        if (set.columns().isEmpty()) {
            return shape.smoothStart();
        }
        List<double[]> starts = transform == OutputTransform.PROPORTIONAL
                ? List.of(shape.logarithmicStart(), shape.smoothStart())
                : List.of(shape.smoothStart(), shape.rippledStart());
        if (last.length == 0) {
            return better(search(set, starts.get(0), FIRST_STEPS), search(set, starts.get(1), FIRST_STEPS));
        }
        MarginalLikelihood likelihood = new MarginalLikelihood(shape, set.samples(last));
        Minimum warm = likelihood.fit(last, (int) (effort * LATER_STEPS));
        boolean restarts = round % PERIOD == RESTART_TURN && effort > 0.25;
        return restarts ? better(warm, likelihood.fit(starts.get(round / PERIOD % 2), RESTART_STEPS)) : warm.at();
    }

    private Minimum search(TrainingSet set, double[] start, int steps) {
        return new MarginalLikelihood(shape, set.samples(start)).fit(start, (int) (effort * steps));
    }

    private static double[] better(Minimum a, Minimum b) {
        return b.value() < a.value() ? b.at() : a.at();
    }
}
