package io.infill.core.ensemble;

import io.infill.core.gp.BoxMinimizer.Minimum;
import io.infill.core.gp.Classifier;
import io.infill.core.gp.Evidence;
import io.infill.core.gp.Gaussian;
import io.infill.core.gp.GaussianProcess;
import io.infill.core.gp.KernelShape;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Fits every view of every output, and chooses for each output the view that best predicts held-out good rows. */
final class Tuner {
    private static final int FIRST_STEPS = 40;
    private static final int LATER_STEPS = 10;
    private static final int RESTART_STEPS = 15;
    private static final int PERIOD = 3;

    private final Ensemble ensemble;
    private final Tuning previous;
    private final KernelShape shape;
    private final Set<Integer> good;

    Tuner(Ensemble ensemble, Tuning previous) {
        this.ensemble = ensemble;
        this.previous = previous;
        shape = ensemble.recipe().shape();
        Set<Integer> trained = ensemble.training().stream().map(Row::number).collect(Collectors.toSet());
        good = ensemble.standings().ranked().stream()
                .map(Row::number)
                .filter(trained::contains)
                .limit(Math.max(12, trained.size() * 2 / 3))
                .collect(Collectors.toSet());
    }

    Tuning fit() {
        Dataset data = ensemble.standings().data();
        List<Tuning.Output> outputs = IntStream.range(0, data.spreads().size())
                .parallel()
                .mapToObj(this::fitOutput)
                .toList();
        return new Tuning(data.rows().size(), previous.round() + 1, outputs, fitSuccess());
    }

    private Tuning.Output fitOutput(int output) {
        List<View> views = ensemble.recipe().views();
        List<double[]> parameters = new ArrayList<>();
        int chosen = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int view = 0; view < views.size(); view++) {
            Targets targets = ensemble.targets(output, view);
            parameters.add(fitView(targets, output, view));
            double loss = targets.constant() ? 0 : heldOutLoss(targets, parameters.get(view), output);
            if (loss < least) {
                least = loss;
                chosen = view;
            }
        }
        return new Tuning.Output(parameters, chosen);
    }

    /** The chosen view is refitted every time; now and then a rival is too, and a fresh start tries for a better fit. */
    private double[] fitView(Targets targets, int output, int view) {
        if (targets.constant()) {
            return shape.smoothStart();
        }
        if (previous.outputs().isEmpty()) {
            Evidence evidence = new Evidence(shape, targets.samples());
            return better(
                    evidence.fit(shape.smoothStart(), FIRST_STEPS), evidence.fit(shape.rippledStart(), FIRST_STEPS));
        }
        Tuning.Output last = previous.outputs().get(output);
        int phase = previous.round() % PERIOD;
        if (view != last.chosen() && phase != 1) {
            return last.parameters().get(view);
        }
        Evidence evidence = new Evidence(shape, targets.samples());
        Minimum warm = evidence.fit(last.parameters().get(view), LATER_STEPS);
        if (phase != 2) {
            return warm.at();
        }
        double[] start = previous.round() / PERIOD % 2 == 0 ? shape.smoothStart() : shape.rippledStart();
        return better(warm, evidence.fit(start, RESTART_STEPS));
    }

    private static double[] better(Minimum a, Minimum b) {
        return b.value() < a.value() ? b.at() : a.at();
    }

    /** The negative log density of the good rows, each left out in turn, in the output's units and with fat tails. */
    private double heldOutLoss(Targets targets, double[] parameters, int output) {
        GaussianProcess process = new GaussianProcess(shape, parameters, targets.samples(), 0);
        double loss = 0;
        for (int i = 0; i < ensemble.training().size(); i++) {
            Row row = ensemble.training().get(i);
            if (good.contains(row.number())) {
                Gaussian guess = process.heldOut(i);
                double z = (targets.samples().values()[i] - guess.mean()) / guess.deviation();
                loss += StrictMath.log(guess.deviation() * targets.stretch(row.values()[output]))
                        + 2.5 * StrictMath.log1p(z * z / 4);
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
            parameters = new Evidence(shape, classifier.sites())
                    .fit(parameters, LATER_STEPS / 2)
                    .at();
        }
        return parameters;
    }
}
