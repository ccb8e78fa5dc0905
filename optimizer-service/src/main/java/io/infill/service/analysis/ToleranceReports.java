package io.infill.service.analysis;

import static io.infill.job.rest.ToleranceReport.percent;

import io.infill.core.insight.BuiltParts;
import io.infill.job.Constraint;
import io.infill.job.Goals;
import io.infill.job.JobSpec;
import io.infill.job.JobVariable;
import io.infill.job.PlacedDesign;
import io.infill.job.rest.EstimateView;
import io.infill.job.rest.Json;
import io.infill.job.rest.ToleranceReport;
import io.infill.job.rest.ToleranceReport.Counted;
import io.infill.job.rest.ToleranceReport.Modelled;
import io.infill.job.rest.ToleranceReport.Varying;
import io.infill.service.runtime.RefusedException;
import io.infill.service.store.evaluation.Evaluation;
import io.infill.service.store.evaluation.EvaluationStore;
import io.infill.service.store.job.Job;
import io.infill.service.store.job.JobStore;
import io.infill.service.store.queue.QueueLoad;
import io.infill.service.store.queue.SimulatedParts;
import io.infill.text.InvalidInputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/** Says how one design's built parts turn out: by the models, and by simulating some. */
@Component
public final class ToleranceReports {
    public static final int MOST_PARTS = 10_000;
    /** A constraint that fewer parts break is not named. */
    private static final double NOTABLE = 0.001;

    private final TransactionTemplate transactions;
    private final JobStore jobs;
    private final EvaluationStore evaluations;
    private final ToleranceModels models;
    private final SimulatedParts parts;
    private final QueueLoad workload;

    ToleranceReports(
            TransactionTemplate transactions,
            JobStore jobs,
            EvaluationStore evaluations,
            ToleranceModels models,
            SimulatedParts parts,
            QueueLoad workload) {
        this.transactions = transactions;
        this.jobs = jobs;
        this.evaluations = evaluations;
        this.models = models;
        this.parts = parts;
        this.workload = workload;
    }

    public ToleranceReport of(Job job, int number) {
        JobSpec spec = job.spec();
        PlacedDesign nominal = nominal(job, number);
        ToleranceModels.Analysis analysis = models.of(job);
        BuiltParts built = analysis.analyse(nominal.texts());
        List<SimulatedParts.Drawn> drawn = parts.drawn(job, number, nominal.texts());
        Optional<Counted> counted = Optional.of(count(job, drawn)).filter(some -> some.count() + some.pending() > 0);
        Optional<SimulatedParts.Drawn> first = counted.flatMap(some -> drawn.stream()
                .filter(part -> part.expected() != null
                        && (some.count() == 0 || part.number() <= some.numbers().get(0)))
                .reduce((earlier, later) -> later));
        Optional<Modelled> before =
                first.map(SimulatedParts.Drawn::expected).map(json -> Json.MAPPER.readValue(json, Modelled.class));
        List<String> remarks = new ArrayList<>(analysis.remarks());
        if (evaluations.get(job, number).status() == Evaluation.Status.FAILED) {
            remarks.add("The simulation of this design itself failed, so do not rely on this yield.");
        }
        if (!nominal.departures().isEmpty()) {
            remarks.add("The job does not allow this design, so the models are less sure of it: "
                    + String.join("; ", nominal.departures()) + ".");
        }
        if (first.filter(part -> part.amendment() != job.question().amendment()).isPresent()) {
            remarks.add(
                    "The models' earlier answer is from before the job was amended. The simulated parts are judged by the job as it is now.");
        }
        Modelled estimate = modelled(spec, built);
        String summary = Stream.of(
                        analysis.contradiction(number, built).isPresent()
                                ? "The models expect " + percent(built.yield())
                                        + " of the built parts to be good, but the count rules that out, and the front goes by the count."
                                : onEstimate(spec, built),
                        onCause(estimate),
                        counted.map(some -> onCount(spec, some, before)).orElse(""))
                .filter(sentence -> !sentence.isEmpty())
                .collect(Collectors.joining(" "));
        return new ToleranceReport(
                number,
                spec.tolerances().required().stream().boxed().findAny().orElse(null),
                estimate,
                before.orElse(null),
                counted.orElse(null),
                summary,
                remarks);
    }

    /** It takes no fit. */
    public Counted counted(Job job, int number) {
        return count(job, parts.drawn(job, number, nominal(job, number).texts()));
    }

    /** Sees to it that a design has so many simulated parts in all, so asking again adds none. */
    public void simulate(Job job, int number, int count) {
        if (count < 1 || count > MOST_PARTS) {
            throw new InvalidInputException("count", count + " is not from 1 to " + MOST_PARTS + ".");
        }
        if (job.spec().manual()) {
            throw refused("People evaluate job " + job.id()
                    + ", so no worker can simulate built parts. Without --simulate, the models answer.");
        }
        Map<String, String> nominal = nominal(job, number).texts();
        String expected = Json.write(modelled(job.spec(), models.of(job).analyse(nominal)));
        transactions.executeWithoutResult(status -> {
            Job now = jobs.lock(job.id());
            if (now.question().amendment() != job.question().amendment()) {
                throw refused("Job " + job.id() + " was amended meanwhile. Ask for the parts again.");
            }
            parts.complete(now, number, nominal, count, expected);
        });
    }

    /** The names of the constraints on outputs. The two halves of a chain are told apart. */
    static List<String> labels(Goals goals) {
        List<String> labels =
                goals.outputConstraints().stream().map(Constraint::label).toList();
        return goals.outputConstraints().stream()
                .map(rule -> rule.label()
                        + (Collections.frequency(labels, rule.label()) == 1
                                ? ""
                                : rule.upperLimit() ? " (upper)" : " (lower)"))
                .toList();
    }

    /** The design's values, at the last level. */
    private PlacedDesign nominal(Job job, int number) {
        JobSpec spec = job.spec();
        if (spec.tolerances().isEmpty()) {
            throw refused(
                    "No variable of job " + job.id()
                            + " has a tolerance. Add one, as in {name: wall, min: 1, max: 6, tolerance: 0.1}, and amend the job. That needs no new simulation.");
        }
        Evaluation row = evaluations.get(job, number);
        Map<String, String> texts = new HashMap<>(row.texts(spec.variables()));
        if (row.facts().input().builtPart()) {
            throw refused("Design " + number + " is itself a built part. Choose a design of the front.");
        }
        List<JobVariable> moved = spec.variables().pinnedOtherwise(texts);
        if (!moved.isEmpty()) {
            throw refused("Design " + number + " ran at another value of "
                    + moved.get(0).name() + " than the job pins. Choose a design of the front.");
        }
        spec.levels().ifPresent(levels -> texts.remove(levels.name()));
        return PlacedDesign.of(spec, texts, 0);
    }

    private Counted count(Job job, List<SimulatedParts.Drawn> drawn) {
        PartCount count = new PartCount(job.spec());
        parts.standing(job, drawn).forEach(count::add);
        String dropped = drawn.isEmpty() ? null : drawn.get(drawn.size() - 1).whyDropped();
        return count.result(
                count.waits()
                        ? JobViews.lackOfWorker(job, workload.of(job)).orElse("")
                        : Objects.requireNonNullElse(dropped, ""));
    }

    private static Modelled modelled(JobSpec spec, BuiltParts built) {
        List<Goals.Objective> objectives = spec.goals().objectives();
        List<String> labels = labels(spec.goals());
        return new Modelled(
                built.yield(),
                built.yieldLow(),
                built.yieldHigh(),
                IntStream.range(0, objectives.size())
                        .mapToObj(i -> varying(
                                spec,
                                objectives.get(i).name(),
                                built.objectives().get(i),
                                objectives.get(i).maximize(),
                                null))
                        .toList(),
                IntStream.range(0, labels.size())
                        .mapToObj(i -> varying(
                                spec,
                                labels.get(i),
                                built.constraints().get(i),
                                true,
                                built.constraints().get(i).breaking()))
                        .toList(),
                built.breakingLimits());
    }

    private static Varying varying(
            JobSpec spec, String name, BuiltParts.Goal goal, boolean negated, @Nullable Double breaking) {
        Map<String, Double> shares = new LinkedHashMap<>();
        spec.tolerances().names().forEach(variable -> shares.put(variable, goal.shares()[shares.size()]));
        return new Varying(
                name,
                negated ? 0 - goal.mean().mean() : goal.mean().mean(),
                EstimateView.of(goal.mean()).sd(),
                goal.scatter(),
                breaking,
                shares);
    }

    private static String onEstimate(JobSpec spec, BuiltParts built) {
        String estimate =
                "The models expect %s of the built parts to meet all constraints, and their own uncertainty allows %s to %s."
                        .formatted(percent(built.yield()), percent(built.yieldLow()), percent(built.yieldHigh()));
        return estimate
                + spec.tolerances().required().stream()
                        .mapToObj(required -> (built.meets(required)
                                        ? " That meets"
                                        : built.yield() >= required ? " They cannot vouch for" : " That falls short of")
                                + " the " + percent(required) + " that the job asks for.")
                        .findAny()
                        .orElse("");
    }

    /** Which tolerance matters most, in a sentence; empty if nothing scatters. */
    public static String onCause(JobSpec spec, BuiltParts built) {
        return onCause(modelled(spec, built));
    }

    /** Of the constraint that most parts break, or else of the first objective that scatters. */
    private static String onCause(Modelled estimate) {
        ToDoubleFunction<Varying> breaking = rule -> Objects.requireNonNullElse(rule.breaking(), 0.0);
        Optional<Varying> broken = estimate.constraints().stream()
                .filter(rule -> breaking.applyAsDouble(rule) >= NOTABLE)
                .max(Comparator.comparingDouble(breaking));
        return Stream.concat(broken.stream(), estimate.objectives().stream())
                .flatMap(goal -> goal.mainCause().stream()
                        .map(cause -> "The tolerance of %s matters most: it causes %s%% of the scatter in '%s'%s."
                                .formatted(
                                        cause.getKey(),
                                        Math.round(100 * cause.getValue()),
                                        goal.name(),
                                        goal.breaking() == null ? "" : ", the constraint that is broken most often")))
                .findFirst()
                .orElse("");
    }

    private static String onCount(JobSpec spec, Counted counted, Optional<Modelled> before) {
        String waiting =
                counted.pending() == 0 ? "" : "Parts that have yet to be simulated: " + counted.pending() + ".";
        if (counted.count() == 0) {
            return waiting;
        }
        String verdict = before.filter(
                        earlier -> earlier.yieldHigh() < counted.yieldLow() || earlier.yieldLow() > counted.yieldHigh())
                .map(earlier -> " That contradicts the " + percent(earlier.yield())
                        + " that the models expected before; trust the count.")
                .or(() -> before.map(earlier -> " That is consistent with what the models expected before."))
                .orElse("");
        double required = spec.tolerances().required().orElse(0);
        return "Of %s simulated parts, %s met all constraints%s, so with 95%% confidence the yield is from %s to %s.%s%s %s"
                .formatted(
                        counted.count(),
                        counted.passed(),
                        counted.failed() == 0 ? "" : " and " + counted.failed() + " failed to simulate",
                        percent(counted.yieldLow()),
                        percent(counted.yieldHigh()),
                        verdict,
                        counted.yieldHigh() < required
                                ? " It is below the " + percent(required) + " that the job asks for."
                                : "",
                        waiting)
                .strip();
    }

    private static RefusedException refused(String message) {
        return new RefusedException(RefusedException.Why.WRONG_STATE, message);
    }
}
