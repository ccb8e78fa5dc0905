package io.infill.core.ensemble;

import io.infill.core.gp.Classifier;
import io.infill.core.gp.GaussianProcess;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Builds the models of a job from a bounded subset of its rows. */
public record Ensemble(Recipe recipe, Standings standings, List<Row> training) {
    public Ensemble(Recipe recipe, Standings standings) {
        this(recipe, standings, standings.training(recipe.trainingRows()));
    }

    /** Refits the hyperparameters if enough rows have come since the last fit. */
    public Tuning tuned(Tuning previous) {
        int fresh = standings.data().rows().size() - previous.rows();
        boolean due = previous.round() == 0
                || fresh >= Math.max(2, Math.min(previous.rows() / 12, recipe.trainingRows() / 2))
                || (modelsFailure() && previous.success().length == 0);
        return due ? new Tuner(this, previous).fit() : previous;
    }

    /**
     * A model of each objective, then of each constraint.
     *
     * @param room how many pending designs each must be able to take
     */
    public List<OutputModel> outputs(Tuning tuning, int room) {
        return IntStream.range(0, tuning.outputs().size())
                .mapToObj(output -> {
                    Tuning.Output fit = tuning.outputs().get(output);
                    Targets targets = targets(output, fit.chosen());
                    double[] parameters = fit.parameters().get(fit.chosen());
                    return new OutputModel(
                            targets, new GaussianProcess(recipe.shape(), parameters, targets.samples(), room));
                })
                .toList();
    }

    /** The model of whether a design can be evaluated; none until one has failed. */
    public Optional<Classifier> success(Tuning tuning) {
        return modelsFailure() ? Optional.of(classifier(tuning.success())) : Optional.empty();
    }

    boolean modelsFailure() {
        return recipe.learnsFailure() && !standings.data().failed().isEmpty();
    }

    Targets targets(int output, int view) {
        return new Targets(standings.data(), training, output, recipe.views().get(view));
    }

    /** Where rows must be left out, successes and failures are thinned alike, so that the odds stay true. */
    Classifier classifier(double[] parameters) {
        Dataset data = standings.data();
        int size = recipe.trainingRows();
        List<Row> rows = data.rows();
        if (rows.size() > size) {
            List<Row> older = new ArrayList<>(Subsets.strided(rows.subList(0, rows.size() - size / 2), 2 * size));
            rows = Subsets.spreadOut(Subsets.last(rows, size / 2), older, size);
        }
        boolean[] labels = new boolean[rows.size()];
        for (int i = 0; i < labels.length; i++) {
            labels[i] = data.isUsable(rows.get(i));
        }
        return new Classifier(
                recipe.shape(), parameters, rows.stream().map(Row::point).toArray(double[][]::new), labels);
    }
}
