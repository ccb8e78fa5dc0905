package io.infill.core.surrogate.selection;

import io.infill.core.api.Formula;
import io.infill.core.surrogate.ColumnModel;
import io.infill.core.surrogate.ComposedGoal;
import io.infill.core.surrogate.DirectGoal;
import io.infill.core.surrogate.GoalModel;
import io.infill.core.surrogate.KnownGoal;
import io.infill.core.surrogate.OutputModels;
import io.infill.core.surrogate.Surrogate;
import io.infill.core.surrogate.data.Dataset;
import io.infill.core.surrogate.data.RankedRows;
import io.infill.core.surrogate.data.Row;
import io.infill.core.surrogate.gp.GaussianProcess;
import io.infill.core.surrogate.selection.HeldOut.Miss;
import io.infill.core.surrogate.selection.Hyperparameters.FamilyFit;
import io.infill.core.surrogate.selection.ModelPlan.Family;
import io.infill.core.tuning.Tuning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Fits and builds the models of a job. Held-out prediction chooses between a goal's own model and its outputs'. */
public final class Ensemble {

    private final ModelSettings settings;
    private final RankedRows ranking;
    private final Dataset data;
    private final ModelPlan plan;
    private final TrainingData training;
    private final FailureModel failures;

    public Ensemble(ModelSettings settings, RankedRows ranking) {
        this.settings = settings;
        this.ranking = ranking;
        data = ranking.data();
        plan = ModelPlan.of(data.problem(), settings.composes());
        training = new TrainingData(ranking, settings);
        failures = new FailureModel(data, settings);
    }

    public RankedRows ranking() {
        return ranking;
    }

    public FailureModel failures() {
        return failures;
    }

    public List<Row> trainingRows() {
        return training.rows();
    }

    /** Refits the hyperparameters if enough rows have come since the last fit, or if they are of another question. */
    public Hyperparameters tuned(Hyperparameters stored) {
        int rows = data.rows().size() + data.partial().size();
        int fingerprint = Objects.hash(
                training.shape().parameters(),
                training.hasMeasuredNoise(),
                data.guiding().size(),
                plan.families().stream().map(Family::columns).toList(),
                Arrays.hashCode(data.usable().stream()
                        .filter(row -> data.sites().sourceOf(row) == 0)
                        .findFirst()
                        .map(row -> data.problem().curves().isEmpty() ? row.columns() : row.values())
                        .orElse(null)));
        Hyperparameters previous = stored.fingerprint() == fingerprint ? stored : Hyperparameters.NONE;
        int fresh = Math.abs(rows - previous.rows());
        boolean due = previous.round() == 0
                || fresh
                        >= Math.max(
                                2,
                                Math.min(
                                        Math.min(
                                                previous.rows(),
                                                (previous.rows()
                                                                + Math.min(
                                                                        data.guiding()
                                                                                .size(),
                                                                        Tuning.GUIDING_ROWS))
                                                        / 12),
                                        ModelSettings.trainingRows(data) / 2))
                || (failures.isNeeded() && previous.success().length == 0);
        if (!due) {
            return previous;
        }
        FamilyFitter fitter = new FamilyFitter(training, settings, previous.round());
        Set<Integer> inUse = neededColumns(previous.composed());
        List<FamilyFit> fits = IntStream.range(0, plan.families().size())
                .parallel()
                .mapToObj(i -> {
                    Family family = plan.families().get(i);
                    return fitter.fit(
                            family,
                            previous.round() == 0
                                    ? fitter.unfitted(family)
                                    : previous.families().get(i),
                            family.columns().stream().anyMatch(inUse::contains));
                })
                .toList();
        return new Hyperparameters(
                rows,
                previous.round() + 1,
                fingerprint,
                fits,
                betterComposed(fits),
                failures.isNeeded() ? failures.fit(previous.success()) : new double[0]);
    }

    public Surrogate surrogate(Hyperparameters fit) {
        Map<Integer, FittedColumn> columns = inUse(fit);
        List<GaussianProcess> processes = new ArrayList<>();
        Map<Integer, ColumnModel> models = models(columns, processes);
        List<GoalModel> goals = new ArrayList<>();
        for (int goal = 0; goal < plan.goals(); goal++) {
            Formula formula = data.problem().formulas().get(goal);
            List<ColumnModel> outputs = outputsOf(goal, models);
            ColumnModel own = models.get(goal);
            goals.add(
                    own != null
                            ? new DirectGoal(formula, own)
                            : outputs.isEmpty()
                                    ? new KnownGoal(
                                            formula, new double[data.problem().outputs()])
                                    : new ComposedGoal(
                                            formula, outputs, data.problem().outputs()));
        }
        return new Surrogate(
                data.problem(),
                data.sites(),
                goals,
                processes,
                failures.isNeeded() ? Optional.of(failures.classifier(fit.success())) : Optional.empty());
    }

    /** A model of each output that enough rows have. Those that no composed goal reads are fitted now. */
    public OutputModels outputs(Hyperparameters fit) {
        FamilyFitter fitter = new FamilyFitter(training, settings, 0);
        Map<Integer, Integer> linear = new TreeMap<>();
        for (int goal = plan.goals() - 1; goal >= 0; goal--) {
            if (plan.kinds().get(goal) == ModelPlan.Kind.LINEAR) {
                linear.put(plan.outputColumns(goal).get(0) - plan.goals(), goal);
            }
        }
        // An output that is a list has no values here, and must not leave its family without rows.
        IntPredicate seen = column -> Stream.concat(training.rows().stream(), data.partial().stream())
                .anyMatch(row -> Double.isFinite(row.columns()[column]));
        List<Family> others = plan.otherOutputs().stream()
                .map(family ->
                        new Family(family.columns().stream().filter(seen::test).toList()))
                .filter(family ->
                        !family.columns().stream().allMatch(column -> linear.containsKey(column - plan.goals())))
                .toList();
        Map<Integer, FittedColumn> columns = build(plan.families(), fit.families(), column -> column >= plan.goals());
        columns.putAll(build(
                others,
                others.parallelStream()
                        .map(family -> fitter.fit(family, fitter.unfitted(family), true))
                        .toList(),
                column -> true));
        List<GaussianProcess> processes = new ArrayList<>();
        Map<Integer, ColumnModel> byOutput = new TreeMap<>();
        models(columns, processes).forEach((column, model) -> byOutput.put(column - plan.goals(), model));
        return new OutputModels(
                new Surrogate(data.problem(), data.sites(), List.of(), processes, Optional.empty()), byOutput, linear);
    }

    /** For each modelled objective and each row that counts, the held-out error in stated deviations. */
    public double[] heldOutErrors(Hyperparameters fit) {
        Map<Integer, FittedColumn> columns = inUse(fit);
        return IntStream.range(0, data.problem().objectives())
                .boxed()
                .flatMapToDouble(goal -> {
                    FittedColumn own = columns.get(goal);
                    double widening = (own != null ? List.of(own) : outputsOf(goal, columns))
                            .stream()
                                    .mapToDouble(FittedColumn::widening)
                                    .average()
                                    .orElse(1);
                    return misses(goal, columns)
                            .map(Map.Entry::getValue)
                            .mapToDouble(miss ->
                                    miss.error() == 0 ? 0 : Math.abs(miss.error()) / miss.deviation() / widening);
                })
                .toArray();
    }

    /** By goal, how far each row lies from what the other rows predict of it. A goal that is computed has none. */
    public List<Map<Row, Double>> heldOutResiduals(Hyperparameters fit) {
        Map<Integer, FittedColumn> columns = inUse(fit);
        return IntStream.range(0, plan.goals())
                .mapToObj(goal -> misses(goal, columns)
                        .collect(Collectors.toMap(
                                Map.Entry::getKey, miss -> miss.getValue().error())))
                .toList();
    }

    private Stream<Map.Entry<Row, Miss>> misses(int goal, Map<Integer, FittedColumn> columns) {
        HeldOut heldOut = new HeldOut(training);
        FittedColumn own = columns.get(goal);
        List<FittedColumn> outputs = outputsOf(goal, columns);
        Map<Row, Miss> misses =
                own != null ? heldOut.direct(own) : outputs.isEmpty() ? Map.of() : heldOut.composed(goal, outputs);
        return misses.entrySet().stream().filter(entry -> entry.getKey().counts());
    }

    private Map<Integer, FittedColumn> inUse(Hyperparameters fit) {
        Set<Integer> needed = neededColumns(fit.composed());
        Map<Integer, FittedColumn> columns = build(plan.families(), fit.families(), needed::contains);
        // Since the last fit, rows that lack their outputs may have pushed out those that have them.
        return columns.keySet().containsAll(needed)
                ? columns
                : build(plan.families(), fit.families(), column -> column < plan.goals());
    }

    /** Adds the columns' processes to a list.  */
    private static Map<Integer, ColumnModel> models(
            Map<Integer, FittedColumn> columns, List<GaussianProcess> processes) {

        Map<Integer, ColumnModel> models = new TreeMap<>();
        columns.forEach((column, fitted) -> {
            if (!processes.contains(fitted.process())) {
                processes.add(fitted.process());
            }
            models.put(
                    column,
                    new ColumnModel(
                            processes.indexOf(fitted.process()), fitted.target(), fitted.targets(), fitted.widening()));
        });
        return models;
    }

    private List<Integer> betterComposed(List<FamilyFit> fits) {
        List<Integer> composable = IntStream.range(0, plan.goals())
                .filter(goal -> plan.kinds().get(goal) == ModelPlan.Kind.COMPOSABLE)
                .boxed()
                .toList();
        Map<Integer, FittedColumn> columns =
                build(plan.families(), fits, column -> column >= plan.goals() || composable.contains(column));
        HeldOut heldOut = new HeldOut(training);
        return composable.stream()
                .filter(goal -> {
                    List<FittedColumn> outputs = outputsOf(goal, columns);
                    FittedColumn own = columns.get(goal);
                    if (own == null || outputs.size() < plan.outputColumns(goal).size()) {
                        return false;
                    }
                    Map<Row, Miss> composed = heldOut.composed(goal, outputs);
                    Map<Row, Miss> direct = heldOut.direct(own);
                    direct.keySet().retainAll(composed.keySet());
                    composed.keySet().retainAll(direct.keySet());
                    // A misfit's own model cannot find its way to zero, however well it predicts far from there.
                    boolean readsCurve = plan.outputColumns(goal).stream()
                            .anyMatch(column -> ModelPlan.isScore(data.problem(), column));
                    return 2 * composed.size() >= training.rows().size()
                            && (readsCurve
                                    || heldOut.loss(goal, composed)
                                            < heldOut.loss(goal, direct) + Tuning.COMPOSED_LEAD);
                })
                .toList();
    }

    private <T> List<T> outputsOf(int goal, Map<Integer, T> columns) {
        return plan.outputColumns(goal).stream()
                .flatMap(column -> Stream.ofNullable(columns.get(column)))
                .toList();
    }

    private Set<Integer> neededColumns(List<Integer> composed) {
        return IntStream.range(0, plan.goals())
                .filter(goal -> plan.kinds().get(goal) != ModelPlan.Kind.KNOWN)
                .boxed()
                .flatMap(goal -> composed.contains(goal) ? plan.outputColumns(goal).stream() : Stream.of(goal))
                .collect(Collectors.toSet());
    }

    private Map<Integer, FittedColumn> build(List<Family> families, List<FamilyFit> fits, IntPredicate wanted) {
        Map<Integer, FittedColumn> columns = new TreeMap<>();
        IntStream.range(0, families.size())
                .parallel()
                .mapToObj(i -> build(families.get(i), fits.get(i), wanted))
                .toList()
                .forEach(columns::putAll);
        return columns;
    }

    /** The plain transform comes last, and takes each column whose own no longer suits its rows. */
    private Map<Integer, FittedColumn> build(Family family, FamilyFit fit, IntPredicate wanted) {
        Map<Integer, FittedColumn> columns = new TreeMap<>();
        for (int index = settings.transforms().size() - 1; index >= 0; index--) {
            int transform = index;
            IntPredicate takes = column -> wanted.test(column)
                    && !columns.containsKey(column)
                    && (transform == 0 || fit.chosen().get(family.columns().indexOf(column)) == transform);
            if (family.columns().stream().noneMatch(takes::test)) {
                continue;
            }
            TrainingSet set =
                    training.set(family, settings.transforms().get(index)).only(takes);
            if (!set.columns().isEmpty()) {
                double[] parameters = fit.parameters().get(index).length > 0
                        ? fit.parameters().get(index)
                        : training.shape().smoothStart();
                set.fitted(parameters).forEach(fitted -> columns.put(fitted.column(), fitted));
            }
        }
        return columns;
    }
}
