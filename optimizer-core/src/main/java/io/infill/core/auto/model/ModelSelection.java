package io.infill.core.auto.model;

import io.infill.core.math.gp.BoxMinimizer.Minimum;
import io.infill.core.math.gp.Classifier;
import io.infill.core.math.gp.Gaussian;
import io.infill.core.math.gp.GaussianProcess;
import io.infill.core.math.gp.KernelShape;
import io.infill.core.math.gp.MarginalLikelihood;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Fits the views of every output, and chooses for each output the view that best predicts held-out rows. The
 * chosen view is refitted in every round. Rounds take turns to refit its rivals too, and to try a fresh start.
 */
final class ModelSelection {
    private static final int FIRST_STEPS = 40;
    private static final int LATER_STEPS = 20;
    private static final int RESTART_STEPS = 35;
    private static final int PERIOD = 3;
    private static final int RIVALS_TURN = 1;
    private static final int RESTART_TURN = 2;
    /** Errors below this share of the front's range are all equally good. */
    private static final double TOLERANCE = 0.001;

    private static final double POOR_ROW_WEIGHT = 0.25;

    private final Ensemble ensemble;
    private final Hyperparameters previous;
    private final KernelShape shape;
    private final List<OutputTransform> views;

    ModelSelection(Ensemble ensemble, ModelSettings recipe, Hyperparameters previous) {
        this.ensemble = ensemble;
        this.previous = previous;
        shape = recipe.shape();
        views = recipe.views();
    }

    Hyperparameters fit() {
        Dataset data = ensemble.standings().data();
        List<Hyperparameters.Output> outputs = IntStream.range(0, data.spreads().size())
                .parallel()
                .mapToObj(this::fitOutput)
                .toList();
        return new Hyperparameters(data.rows().size(), previous.round() + 1, outputs, fitSuccess());
    }

    private Hyperparameters.Output fitOutput(int output) {
        List<double[]> parameters = new ArrayList<>();
        int chosen = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int view = 0; view < views.size(); view++) {
            Targets targets = ensemble.targets(output, views.get(view));
            if (views.get(view) == OutputTransform.TRIMMED
                    && targets.rows().size() == ensemble.training().size()) {
                // With nothing to trim it is the plain view, whose fit will suit it when an outlier comes.
                parameters.add(parameters.get(0));
                continue;
            }
            parameters.add(targets.constant() ? shape.smoothStart() : fitView(targets, output, view));
            double loss = heldOutLoss(targets, parameters.get(view), output);
            if (loss < least) {
                least = loss;
                chosen = view;
            }
        }
        return new Hyperparameters.Output(parameters, chosen);
    }

    private double[] fitView(Targets targets, int output, int view) {
        if (previous.outputs().isEmpty()) {
            MarginalLikelihood evidence = new MarginalLikelihood(shape, targets.samples());
            return better(
                    evidence.fit(shape.smoothStart(), FIRST_STEPS), evidence.fit(shape.rippledStart(), FIRST_STEPS));
        }
        Hyperparameters.Output last = previous.outputs().get(output);
        int turn = previous.round() % PERIOD;
        if (view != last.chosen() && turn != RIVALS_TURN) {
            return last.parameters().get(view);
        }
        MarginalLikelihood evidence = new MarginalLikelihood(shape, targets.samples());
        Minimum warm = evidence.fit(last.parameters().get(view), LATER_STEPS);
        if (turn != RESTART_TURN) {
            return warm.at();
        }
        double[] start = previous.round() / PERIOD % 2 == 0 ? shape.smoothStart() : shape.rippledStart();
        return better(warm, evidence.fit(start, RESTART_STEPS));
    }

    private static double[] better(Minimum a, Minimum b) {
        return b.value() < a.value() ? b.at() : a.at();
    }

    /** The negative log density of the rows, each left out in turn, in the output's units, by Student's t₄. */
    private double heldOutLoss(Targets targets, double[] parameters, int output) {
        GaussianProcess process = new GaussianProcess(shape, parameters, targets.samples(), 0);
        List<Row> outliers = ensemble.outliers(output, OutputTransform.TRIMMED);
        double tolerance = TOLERANCE * ensemble.standings().range(output);
        double loss = 0;
        for (int i = 0; i < targets.rows().size(); i++) {
            Row row = targets.rows().get(i);
            if (!outliers.contains(row)) {
                Gaussian guess = process.heldOut(i);
                double stretch = targets.stretch(row.values()[output]);
                double deviation = StrictMath.hypot(guess.deviation() * stretch, tolerance);
                double z = (targets.samples().values()[i] - guess.mean()) * stretch / deviation;
                loss += (ensemble.isGood(row) ? 1 : POOR_ROW_WEIGHT)
                        * (StrictMath.log(deviation) + 2.5 * StrictMath.log1p(z * z / 4));
            }
        }
        return loss;
    }

    private double[] fitSuccess() {
        if (!ensemble.modelsFailure()) {
            return new double[0];
        }
        boolean first = previous.success().length == 0;
        double[] parameters = first ? shape.smoothStart() : previous.success();
        for (int pass = first ? 3 : 1; pass > 0; pass--) {
            Classifier classifier = ensemble.classifier(parameters);
            parameters = new MarginalLikelihood(shape, classifier.sites())
                    .fit(parameters, LATER_STEPS / 3)
                    .at();
        }
        return parameters;
    }
}
