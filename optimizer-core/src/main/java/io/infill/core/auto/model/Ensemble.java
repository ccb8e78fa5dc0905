package io.infill.core.auto.model;

import io.infill.core.math.gp.Classifier;
import io.infill.core.math.gp.GaussianProcess;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Builds the models of a job from a bounded subset of its rows. */
public final class Ensemble {
    /** How many widths of its spread above the centre a value is an outlier. */
    private static final double FENCE = 6;

    private static final double MOST_TRIMMED = 0.1;

    private final ModelSettings recipe;
    private final RankedRows standings;
    private final Dataset data;
    private final List<Row> training;
    private final Set<Integer> good;

    public Ensemble(ModelSettings recipe, RankedRows standings) {
        this.recipe = recipe;
        this.standings = standings;
        data = standings.data();
        training = standings.training(recipe.trainingRows());
        Set<Integer> trained = training.stream().map(Row::number).collect(Collectors.toSet());
        good = standings.ranked().stream()
                .map(Row::number)
                .filter(trained::contains)
                .limit(Math.max(3, training.size() * 2 / 3))
                .collect(Collectors.toSet());
    }

    public RankedRows standings() {
        return standings;
    }

    /** Refits the hyperparameters if enough rows have come since the last fit. */
    public Hyperparameters tuned(Hyperparameters previous) {
        int fresh = data.rows().size() - previous.rows();
        boolean due = previous.round() == 0
                || fresh >= Math.max(2, Math.min(previous.rows() / 12, recipe.trainingRows() / 2))
                || (modelsFailure() && previous.success().length == 0);
        return due ? new ModelSelection(this, recipe, previous).fit() : previous;
    }

    /**
     * A model of each objective, then of each constraint.
     *
     * @param room how many pending designs each must be able to take
     */
    public List<OutputModel> outputs(Hyperparameters tuning, int room) {
        return IntStream.range(0, tuning.outputs().size())
                .parallel()
                .mapToObj(output -> model(output, tuning.outputs().get(output), room))
                .toList();
    }

    /** The model of whether a design can be evaluated; none until one has failed. */
    public Optional<Classifier> success(Hyperparameters tuning) {
        return modelsFailure() ? Optional.of(classifier(tuning.success())) : Optional.empty();
    }

    public List<Row> training() {
        return training;
    }

    boolean modelsFailure() {
        return recipe.learnsFailure() && !data.failed().isEmpty();
    }

    /** Whether a training row is among the best two thirds, which count most when the views are judged. */
    boolean isGood(Row row) {
        return good.contains(row.number());
    }

    /** The training rows that a view of an output leaves out. */
    List<Row> outliers(int output, OutputTransform view) {
        RobustScale spread = data.spreads().get(output);
        List<Row> far = training.stream()
                .filter(row -> view == OutputTransform.TRIMMED && !isGood(row))
                .filter(row -> row.values()[output] > spread.centre() + FENCE * spread.width())
                .toList();
        return Subsets.least(far, 1 + (int) (MOST_TRIMMED * training.size()), row -> -row.values()[output]);
    }

    Targets targets(int output, OutputTransform view) {
        List<Row> rows = new ArrayList<>(training);
        rows.removeAll(outliers(output, view));
        return new Targets(data, rows, output, view);
    }

    /** Where rows must be left out, successes and failures are thinned alike, so that the odds stay true. */
    Classifier classifier(double[] parameters) {
        int size = recipe.trainingRows();
        List<Row> rows = data.rows();
        if (rows.size() > size) {
            List<Row> older = Subsets.strided(rows.subList(0, rows.size() - size / 2), 4 * size);
            rows = Subsets.spreadOut(Subsets.last(rows, size / 2), older, size);
        }
        boolean[] labels = new boolean[rows.size()];
        for (int i = 0; i < labels.length; i++) {
            labels[i] = data.isUsable(rows.get(i));
        }
        return new Classifier(
                recipe.shape(), parameters, rows.stream().map(Row::point).toArray(double[][]::new), labels);
    }

    private OutputModel model(int output, Hyperparameters.Output fit, int room) {
        OutputTransform view = recipe.views().get(fit.chosen());
        Targets targets = targets(output, view);
        List<Row> outliers = outliers(output, view);
        GaussianProcess process = new GaussianProcess(
                recipe.shape(), fit.parameters().get(fit.chosen()), targets.samples(), room + outliers.size());
        outliers.forEach(row -> process.expect(row.point()));
        // Hyperparameters fitted to few rows flatter the model, and its held-out errors too.
        double modesty = Math.sqrt(1 + 1.5 * recipe.shape().parameters() / training.size());
        return new OutputModel(targets, process, modesty);
    }
}
