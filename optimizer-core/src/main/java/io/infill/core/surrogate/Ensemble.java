package io.infill.core.surrogate;

import io.infill.core.api.Formula;
import io.infill.core.surrogate.HeldOut.Fitted;
import io.infill.core.surrogate.HeldOut.Miss;
import io.infill.core.surrogate.Hyperparameters.FamilyFit;
import io.infill.core.surrogate.ModelPlan.Family;
import io.infill.core.surrogate.gp.GaussianProcess;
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
    /** A formula knows where its best values lie, which held-out rows do not show, least of all a few. */
    private static final double COMPOSED_LEAD = 0.2;

    private static final double COMPOSED_EARLY_LEAD = 5;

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
        training = new TrainingData(ranking, settings.trainingRows());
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
                settings.shape().parameters(),
                plan.families().stream().map(Family::columns).toList(),
                Arrays.hashCode(data.usable().get(0).columns()));
        Hyperparameters previous = stored.fingerprint() == fingerprint ? stored : Hyperparameters.NONE;
        int fresh = Math.abs(rows - previous.rows());
        boolean due = previous.round() == 0
                || fresh >= Math.max(2, Math.min(previous.rows() / 12, settings.trainingRows() / 2))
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

    /** @param room how many pending designs each model must be able to take */
    public Surrogates surrogates(Hyperparameters fit, int room) {
        Map<Integer, Fitted> columns =
                build(plan.families(), fit.families(), neededColumns(fit.composed())::contains, room);
        if (!columns.keySet().containsAll(neededColumns(fit.composed()))) {
            // Since the last fit, rows that lack their outputs have pushed out those that have them.
            columns = build(plan.families(), fit.families(), column -> column < plan.goals(), room);
        }
        List<GoalModel> goals = new ArrayList<>();
        for (int goal = 0; goal < plan.goals(); goal++) {
            Formula formula = data.problem().formulas().get(goal);
            List<ColumnModel> outputs =
                    outputsOf(goal, columns).stream().map(Fitted::model).toList();
            Fitted own = columns.get(goal);
            goals.add(
                    own != null
                            ? new DirectGoal(formula, own.model())
                            : outputs.isEmpty()
                                    ? new KnownGoal(
                                            formula, new double[data.problem().outputs()])
                                    : new ComposedGoal(
                                            formula, outputs, data.problem().outputs()));
        }
        return new Surrogates(
                data.problem(),
                goals,
                columns.values().stream()
                        .map(fitted -> fitted.model().process())
                        .distinct()
                        .toList(),
                failures.isNeeded() ? Optional.of(failures.classifier(fit.success())) : Optional.empty(),
                inflation());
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
        List<Family> others = plan.otherOutputs().stream()
                .filter(family ->
                        !family.columns().stream().allMatch(column -> linear.containsKey(column - plan.goals())))
                .toList();
        Map<Integer, Fitted> columns = build(plan.families(), fit.families(), column -> column >= plan.goals(), 0);
        columns.putAll(build(
                others,
                others.parallelStream()
                        .map(family -> fitter.fit(family, fitter.unfitted(family), true))
                        .toList(),
                column -> true,
                0));
        Map<Integer, ColumnModel> byOutput = new TreeMap<>();
        columns.forEach((column, fitted) -> byOutput.put(column - plan.goals(), fitted.model()));
        return new OutputModels(data.problem(), byOutput, linear, inflation());
    }

    /** For each modelled objective and each row, the held-out error in stated deviations. */
    public double[] heldOutErrors(Hyperparameters fit) {
        return misses(fit, data.problem().objectives())
                .mapToDouble(miss -> miss.error() == 0 ? 0 : Math.abs(miss.error()) / miss.deviation() / inflation())
                .toArray();
    }

    /** How badly the goals' values at the last level of fidelity are predicted, each from the other rows. */
    public double heldOutLoss(Hyperparameters fit) {
        return misses(fit, plan.goals())
                .mapToDouble(miss -> miss.loss(Double.MIN_NORMAL))
                .average()
                .orElse(0);
    }

    private Stream<Miss> misses(Hyperparameters fit, int goals) {
        Map<Integer, Fitted> columns =
                build(plan.families(), fit.families(), neededColumns(fit.composed())::contains, 0);
        HeldOut heldOut = new HeldOut(training);
        return IntStream.range(0, goals)
                .filter(goal -> plan.kinds().get(goal) != ModelPlan.Kind.KNOWN)
                .boxed()
                .flatMap(goal -> {
                    Fitted own = columns.get(goal);
                    return (own != null ? heldOut.direct(goal, own) : heldOut.composed(goal, outputsOf(goal, columns)))
                            .entrySet().stream();
                })
                .filter(entry -> data.isFine(entry.getKey()))
                .map(Map.Entry::getValue);
    }

    /** Hyperparameters fitted to few rows flatter a model, and its held-out errors too. */
    private double inflation() {
        return Math.sqrt(
                1 + 1.5 * settings.shape().looseParameters() / training.rows().size());
    }

    private List<Integer> betterComposed(List<FamilyFit> fits) {
        List<Integer> composable = IntStream.range(0, plan.goals())
                .filter(goal -> plan.kinds().get(goal) == ModelPlan.Kind.COMPOSABLE)
                .boxed()
                .toList();
        Map<Integer, Fitted> columns =
                build(plan.families(), fits, column -> column >= plan.goals() || composable.contains(column), 0);
        HeldOut heldOut = new HeldOut(training);
        return composable.stream()
                .filter(goal -> {
                    List<Fitted> outputs = outputsOf(goal, columns);
                    Fitted own = columns.get(goal);
                    if (own == null || outputs.size() < plan.outputColumns(goal).size()) {
                        return false;
                    }
                    Map<Row, Miss> composed = heldOut.composed(goal, outputs);
                    Map<Row, Miss> direct = heldOut.direct(goal, own);
                    direct.keySet().retainAll(composed.keySet());
                    composed.keySet().retainAll(direct.keySet());
                    return 2 * composed.size() >= training.rows().size()
                            && heldOut.loss(goal, composed)
                                    < heldOut.loss(goal, direct)
                                            + COMPOSED_LEAD
                                            + COMPOSED_EARLY_LEAD / composed.size();
                })
                .toList();
    }

    private List<Fitted> outputsOf(int goal, Map<Integer, Fitted> columns) {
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

    private Map<Integer, Fitted> build(List<Family> families, List<FamilyFit> fits, IntPredicate wanted, int room) {
        Map<Integer, Fitted> columns = new TreeMap<>();
        IntStream.range(0, families.size())
                .parallel()
                .mapToObj(i -> build(families.get(i), fits.get(i), wanted, room))
                .toList()
                .forEach(columns::putAll);
        return columns;
    }

    /** The plain transform comes last, and takes each column whose own no longer suits its rows. */
    private Map<Integer, Fitted> build(Family family, FamilyFit fit, IntPredicate wanted, int room) {
        Map<Integer, Fitted> columns = new TreeMap<>();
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
                        : settings.shape().smoothStart();
                GaussianProcess process = set.process(
                        settings.shape(),
                        parameters,
                        room == 0 ? 0 : room + set.trimmed().size());
                set.trimmed().forEach(row -> process.expect(row.point(), false));
                for (int target = 0; target < set.columns().size(); target++) {
                    columns.put(
                            set.columns().get(target),
                            new Fitted(
                                    new ColumnModel(
                                            process, target, set.targets().get(target)),
                                    set.rows()));
                }
            }
        }
        return columns;
    }
}
