package io.infill.service.analysis;

import io.infill.core.api.Estimate;
import io.infill.core.api.Variable;
import io.infill.core.math.pareto.Pareto;
import io.infill.job.Goals;
import io.infill.job.JobSpec;
import io.infill.job.JobVariable;
import io.infill.service.store.evaluation.Evaluation;
import io.infill.text.Numbers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a job's results suggest doing next, in plain sentences. Each is said only if the results bear it out. */
public final class Advice {
    /** Of a variable's range. */
    private static final double AT_BOUND = 0.02;

    private static final double CLEAR_GAIN = 0.02;
    private static final double SLIGHT_GAIN = 0.01;
    private static final int FEWEST_FOR_TREND = 12;
    private static final int FEWEST_FOR_COVERAGE = 15;
    private static final double EXPECTED_COVERAGE = 0.95;
    private static final double POOR_COVERAGE = 0.87;
    /** Of the spread of an objective's values. */
    private static final double NEGLIGIBLE_ERROR = 0.005;

    private static final int MOST_NAMED = 12;

    private static final String OVERCONFIDENT = "The models' errors exceed their stated uncertainty";

    private final JobSpec spec;
    private final int amendedAtDesign;
    private final List<Evaluation> rows;
    /** Each design once, by its estimates in a noisy job. */
    private final List<Evaluation> ranked;

    private final List<Evaluation> front;
    private final List<ConstraintUse> constraints;

    /**
     * @param amendedAtDesign how many designs the job had when its question last changed
     * @param sample the job's finished rows, or an even share of them with the front
     * @param estimated the designs that are judged by estimates, and not by their results as they are
     */
    public Advice(
            JobSpec spec,
            int amendedAtDesign,
            List<Evaluation> sample,
            Set<Integer> frontNumbers,
            List<BestEstimate> estimated) {
        this.spec = spec;
        this.amendedAtDesign = amendedAtDesign;
        rows = sample.stream()
                .filter(row -> row.withdrawn() == null)
                .sorted(Comparator.comparingInt(Evaluation::number))
                .toList();
        Map<Integer, BestEstimate> estimates =
                estimated.stream().collect(Collectors.toMap(BestEstimate::number, design -> design));
        Set<Integer> repeats =
                estimated.stream().flatMap(design -> design.repeats().stream()).collect(Collectors.toSet());
        ranked = rows.stream()
                .filter(row -> row.ranked() && !repeats.contains(row.number()))
                .map(row -> Optional.ofNullable(estimates.get(row.number()))
                        .map(best -> best.applyTo(row, spec.goals()))
                        .orElse(row))
                .toList();
        front = ranked.stream()
                .filter(row -> frontNumbers.contains(row.number()))
                .toList();
        constraints = ConstraintUse.of(spec, ranked, frontNumbers, estimated);
    }

    public List<ConstraintUse> constraints() {
        return constraints;
    }

    public List<String> sentences() {
        SameOutputs same = new SameOutputs(spec);
        rows.forEach(same::add);
        if (same.remark().isPresent()) {
            // Any other advice would rest on results that are likely to be wrong.
            return same.remark().stream().toList();
        }
        return Stream.concat(
                        Doubts.onValues(
                                spec,
                                rows,
                                front.stream().map(Evaluation::number).collect(Collectors.toSet()))
                                .stream(),
                        // A robust front cannot be compared with the results as they were simulated.
                        (spec.tolerances().required().isPresent()
                                        ? Stream.of(
                                                bounds(),
                                                costliestConstraint().filter(unused -> !front.isEmpty()),
                                                onPredictions())
                                        : Stream.of(
                                                unbeatenStart(),
                                                bounds(),
                                                costliestConstraint(),
                                                trend(),
                                                onPredictions()))
                                .flatMap(Optional::stream))
                .toList();
    }

    private Optional<String> unbeatenStart() {
        if (ranked.size() < FEWEST_FOR_TREND
                || front.size() != 1
                || !front.get(0).design().equals(spec.start().stream().findFirst())) {
            return Optional.empty();
        }
        String broken = constraints.stream()
                .filter(use -> use.broken() > 0)
                .sorted(Comparator.comparingInt(ConstraintUse::broken).reversed())
                .limit(3)
                .map(use -> "'" + use.label() + "' (" + use.broken() + " of " + ranked.size() + " designs)")
                .collect(Collectors.joining(", "));
        return Optional.of("No design improves on the start"
                + (broken.isEmpty()
                        ? "."
                        : " within the constraints. Those broken most often are " + broken
                                + ". Loosen any that you can spare, and amend the job."));
    }

    /** @param coverage the share of results that lay within two deviations of a model which had not seen them */
    public static Optional<String> onModels(double coverage, int results) {
        double chance = 2 * Math.sqrt(EXPECTED_COVERAGE * (1 - EXPECTED_COVERAGE) / Math.max(1, results));
        return results >= FEWEST_FOR_COVERAGE && coverage < Math.min(POOR_COVERAGE, EXPECTED_COVERAGE - chance)
                ? Optional.of(OVERCONFIDENT
                        + ": %s%% of the results lie within two standard deviations of their prediction, where 95%% should. Simulate a predicted design before you rely on it."
                                .formatted(Math.round(100 * coverage)))
                : Optional.empty();
    }

    /** Both lists, with the models' errors named once. */
    public static List<String> joined(List<String> ofResults, List<String> ofModel) {
        boolean said = ofResults.stream().anyMatch(sentence -> sentence.startsWith(OVERCONFIDENT));
        return Stream.concat(
                        ofResults.stream(),
                        ofModel.stream().filter(sentence -> !(said && sentence.startsWith(OVERCONFIDENT))))
                .toList();
    }

    /** As {@link #onModels}, from what the method expected before each run, which no later fit can flatter. */
    private Optional<String> onPredictions() {
        int all = 0;
        int covered = 0;
        List<Evaluation> predicted = rows.stream()
                .filter(row -> row.ranked() && !row.predicted().isEmpty())
                .toList();
        for (int i = 0; i < spec.goals().objectives().size(); i++) {
            int place = i;
            Goals.Objective objective = spec.goals().objectives().get(i);
            double[] values = rows.stream()
                    .filter(Evaluation::ranked)
                    .mapToDouble(row -> row.objectives()[place])
                    .sorted()
                    .toArray();
            for (Evaluation row :
                    spec.goals().outputsOf(objective.formula()).isEmpty() ? List.<Evaluation>of() : predicted) {
                Estimate expected = row.predicted().get(objective.name());
                if (expected != null && expected.deviation().isPresent()) {
                    double negligible = NEGLIGIBLE_ERROR
                            * (values[values.length - 1 - values.length / 10] - values[values.length / 10]);
                    all++;
                    covered += Math.abs(row.objectives()[i] - expected.mean())
                                    <= Math.max(
                                            negligible, 2 * expected.deviation().getAsDouble())
                            ? 1
                            : 0;
                }
            }
        }
        return all == 0 ? Optional.empty() : onModels((double) covered / all, predicted.size());
    }

    private Optional<String> bounds() {
        List<String> pressed = spec.variables().all().stream()
                .filter(variable -> !variable.pinned()
                        && variable.numeric()
                        && variable.domain().ordered()
                        && variable.domain().levels() > 2)
                .flatMap(variable ->
                        Stream.of(pressed(variable, 0), pressed(variable, 1)).flatMap(Optional::stream))
                .toList();
        if (pressed.isEmpty()) {
            return Optional.empty();
        }
        String named = String.join(", ", pressed.subList(0, Math.min(MOST_NAMED, pressed.size())));
        return Optional.of("The front presses against " + (pressed.size() == 1 ? "a bound: " : "bounds: ") + named
                + (pressed.size() > MOST_NAMED ? " and " + (pressed.size() - MOST_NAMED) + " more" : "")
                + ". If you can widen "
                + (pressed.size() == 1 ? "it" : "them") + ", amend the job: better designs may lie beyond.");
    }

    /** @param end 0 for the lower bound and 1 for the upper */
    private Optional<String> pressed(JobVariable variable, int end) {
        Variable domain = variable.domain();
        double bound = domain.fromUnit(end);
        long count = front.stream()
                .flatMap(row -> row.design().stream())
                .filter(design -> spec.variables().applies(design, variable.name()))
                .filter(design ->
                        Math.abs(domain.toUnit(design.value(variable.dimension())) - domain.toUnit(bound)) <= AT_BOUND)
                .count();
        // One end of a front often lies on a bound without anything pressing.
        return count > 0 && 2 * count >= front.size() && (count > 1 || front.size() == 1)
                ? Optional.of("%s at its %s bound %s%s"
                        .formatted(
                                variable.name(),
                                end == 0 ? "lower" : "upper",
                                Numbers.format(variable.number(bound)),
                                front.size() == 1 ? "" : " (" + count + " of " + front.size() + " designs)"))
                : Optional.empty();
    }

    private Optional<String> costliestConstraint() {
        if (front.isEmpty()) {
            return constraints.stream()
                    .filter(use -> use.broken() > 0)
                    .max(Comparator.comparingInt(ConstraintUse::broken))
                    .map(use -> "The constraint '%s' costs most: %s of %s designs break it, and none is feasible."
                            .formatted(use.label(), use.broken(), ranked.size()));
        }
        return constraints.stream()
                .filter(use -> use.gain() > CLEAR_GAIN || (use.binds() > 0 && 4 * use.binds() >= front.size()))
                .max(Comparator.comparingDouble(this::cost))
                .map(use -> "The constraint '" + use.label() + "' costs most: "
                        + Stream.of(
                                        use.binds() == 0
                                                ? ""
                                                : front.size() == 1
                                                        ? "the best design is at its limit"
                                                        : "it binds in " + use.binds() + " of the front's "
                                                                + front.size() + " designs",
                                        use.gain() > CLEAR_GAIN
                                                ? "designs that break only this constraint would improve "
                                                        + improvement(use)
                                                : "")
                                .filter(part -> !part.isEmpty())
                                .collect(Collectors.joining(", and "))
                        + ".");
    }

    private String improvement(ConstraintUse use) {
        return spec.goals().objectives().size() == 1
                ? change(points(front, row -> true), use.freed())
                : "the front by " + percent(use.gain());
    }

    /** Of the only objective. A share alone would leave open what it is a share of. */
    private String change(List<double[]> before, List<double[]> added) {
        Goals.Objective objective = spec.goals().objectives().get(0);
        double from = before.get(0)[0];
        double to = added.stream().mapToDouble(point -> point[0]).min().orElse(from);
        double share = (from - to) / Math.abs(from);
        // Enough digits for the two to differ.
        MathContext digits = new MathContext(3 + (int) Math.min(12, Math.max(0, -Math.log10(share))));
        DoubleFunction<String> shown =
                value -> Numbers.format(new BigDecimal(objective.flip(value), digits).doubleValue());
        return "%s from %s to %s%s%s"
                .formatted(
                        objective.name(),
                        shown.apply(from),
                        shown.apply(to),
                        objective.unit().map(unit -> " " + unit).orElse(""),
                        share >= SLIGHT_GAIN && share <= 1 ? " (" + percent(share) + ")" : "");
    }

    /** A method seldom tries what a constraint forbids, so the share of the front at its limit counts as well. */
    private double cost(ConstraintUse use) {
        return Math.min(1, use.gain()) + (double) use.binds() / front.size();
    }

    private Optional<String> trend() {
        List<Evaluation> paid = rows.stream()
                .filter(row ->
                        !row.imported() && !row.superseded() && !row.judgement().coarse())
                .toList();
        if (paid.size() < FEWEST_FOR_TREND
                || front.isEmpty()
                || rows.stream().anyMatch(row -> row.meetsTarget(spec))
                || rows.size() >= spec.variables().space().size()) {
            return Optional.empty();
        }
        int firstLate = paid.get(paid.size() - paid.size() / 4).number();
        Predicate<Evaluation> late = row -> !row.imported() && row.number() >= firstLate;
        List<double[]> before = Pareto.nondominated(points(ranked, late.negate().and(Evaluation::feasible)));
        if (before.isEmpty()) {
            return Optional.of(
                    "The front was still improving: its first feasible design came in the last quarter of the evaluations. More budget is likely to pay.");
        }
        double gain = FrontGain.of(before, points(front, late), points(ranked, row -> true));
        if (gain > SLIGHT_GAIN && spec.goals().objectives().size() == 1) {
            return Optional.of("The best design was still improving: the last quarter of the evaluations took "
                    + change(before, points(front, late)) + ". More budget is likely to pay.");
        }
        if (gain > SLIGHT_GAIN) {
            return Optional.of("The front was still improving, by " + percent(gain)
                    + " over the last quarter of the evaluations. More budget is likely to pay.");
        }
        // A pause says little while the method is still sampling, or has hardly worked on an amended job.
        boolean tried =
                paid.size() >= FEWEST_FOR_TREND + 3 * spec.variables().space().dimensions()
                        && amendedAtDesign < firstLate;
        return tried
                ? Optional.of(
                        "More budget is unlikely to pay: the last quarter of the evaluations added less than 1% to the front.")
                : Optional.empty();
    }

    private List<double[]> points(List<Evaluation> among, Predicate<Evaluation> wanted) {
        return among.stream()
                .filter(wanted)
                .map(row -> spec.goals().flip(row.objectives()))
                .toList();
    }

    private static String percent(double share) {
        return share > 1 ? "more than 100%" : Math.round(100 * share) + "%";
    }
}
