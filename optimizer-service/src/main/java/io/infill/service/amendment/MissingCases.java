package io.infill.service.amendment;

import io.infill.core.api.Design;
import io.infill.core.math.pareto.Pareto;
import io.infill.job.CaseFailure;
import io.infill.job.JobFile;
import io.infill.job.JobSpec;
import io.infill.job.Values;
import io.infill.service.store.evaluation.Evaluation;
import io.infill.service.store.evaluation.EvaluationStore;
import io.infill.service.store.evaluation.Judgement;
import io.infill.service.store.job.Job;
import io.infill.service.store.job.JobStore;
import io.infill.service.store.job.Question;
import io.infill.text.InvalidInputException;
import io.infill.text.document.Documents;
import io.infill.text.document.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.springframework.stereotype.Component;

/** Finds the designs that lack a load case, and would be on the front if the job had only the cases that they have. */
@Component
public final class MissingCases {
    private record Ranked(Evaluation row, double[] minimised, double violation) {}

    private final JobStore jobs;
    private final EvaluationStore evaluations;

    MissingCases(JobStore jobs, EvaluationStore evaluations) {
        this.jobs = jobs;
        this.evaluations = evaluations;
    }

    /** The cases for lack of which a row does not count; none if it has another reason. */
    static List<String> of(JobSpec spec, Evaluation row) {
        return !spec.cases().isEmpty()
                        && row.status() == Evaluation.Status.PARTIAL
                        && !row.judgement().outside()
                ? CaseFailure.missing(
                        spec, row.design().orElseThrow(), row.outputs().orElseThrow())
                : List.of();
    }

    static String remedy(Job job, int rows) {
        return (rows == 1 ? "1 design lacks" : rows + " designs lack") + " a case. "
                + (job.spec().manual()
                        ? "To let one count again, withdraw it and tell it again with all its cases."
                        : "'infill rerun JOB --missing-cases', with the job's id or folder, runs what is missing for those that were on the front, at no cost to the budget.");
    }

    /**
     * A design that has been completed since still beats others, unless it has turned out to fail or to break a
     * constraint. Asking again then gives the designs that take its place.
     */
    public List<Integer> onFront(Job job) {
        JobSpec spec = job.spec();
        Map<Design, Evaluation> lacking = new LinkedHashMap<>();
        Map<Design, Boolean> completed = new HashMap<>();
        evaluations.forEachFinished(job, row -> {
            if (row.withdrawn() != null
                    || row.design().isEmpty()
                    || row.judgement().fit().foreign()
                    || row.judgement().coarse()) {
                return;
            }
            Design design = row.design().orElseThrow();
            if (of(spec, row).isEmpty()) {
                completed.merge(design, row.feasible() || row.judgement().awaitsStart(), Boolean::logicalOr);
            } else {
                lacking.put(design, row);
            }
        });
        Map<List<String>, List<Evaluation>> alike = lacking.entrySet().stream()
                .filter(entry -> completed.getOrDefault(entry.getKey(), true))
                .map(Map.Entry::getValue)
                .collect(Collectors.groupingBy(row -> of(spec, row)));
        List<Evaluation> wanted = new ArrayList<>();
        alike.forEach((missing, rows) -> wanted.addAll(front(job, missing, rows)));
        if (spec.awaitsStart() && lacking.containsKey(spec.start().get(0))) {
            wanted.add(lacking.get(spec.start().get(0)));
        }
        return wanted.stream()
                .filter(row -> !completed.containsKey(row.design().orElseThrow()))
                .map(Evaluation::number)
                .distinct()
                .sorted()
                .toList();
    }

    /** Under today's formulas if they can do without the missing cases, and otherwise under the latest that could. */
    private List<Evaluation> front(Job job, List<String> missing, List<Evaluation> rows) {
        List<Ranked> ranked =
                without(job, missing).map(question -> ranked(question, rows)).orElse(List.of());
        if (ranked.isEmpty()) {
            ranked = rows.stream()
                    .flatMap(row -> asFarAsKnown(job.spec(), row).stream())
                    .toList();
        }
        for (int amendment = job.question().amendment() - 1; amendment >= 0 && ranked.isEmpty(); amendment--) {
            ranked = ranked(jobs.question(job.id(), amendment), rows);
        }
        double least = ranked.stream().mapToDouble(Ranked::violation).min().orElse(0);
        List<Ranked> front = new ArrayList<>();
        for (Ranked one : ranked) {
            if (one.violation() == least
                    && front.stream().noneMatch(other -> Pareto.dominates(other.minimised(), one.minimised()))) {
                front.removeIf(other -> Pareto.dominates(one.minimised(), other.minimised()));
                front.add(one);
            }
        }
        return front.stream().map(Ranked::row).toList();
    }

    /** By the constraints that can be worked out, if all the objectives can. */
    private static Optional<Ranked> asFarAsKnown(JobSpec spec, Evaluation row) {
        Values values = row.values(spec).orElseThrow();
        double[] minimised = spec.goals().objectives().stream()
                .mapToDouble(objective -> objective.flip(values.of(objective.formula())))
                .toArray();
        double violation = spec.goals().constraints().stream()
                .mapToDouble(values::excess)
                .filter(excess -> excess > 0)
                .sum();
        return Optional.of(new Ranked(row, minimised, violation))
                .filter(unused -> Arrays.stream(minimised).allMatch(Double::isFinite));
    }

    private Optional<Question> without(Job job, List<String> missing) {
        Node.Mapping file = job.spec().document();
        Node.Mapping cases = file.get("cases").mapping();
        Map<String, Node> fewer = new LinkedHashMap<>(cases.entries());
        fewer.keySet().removeAll(missing);
        Map<String, Node> keys = new LinkedHashMap<>(file.entries());
        keys.put("cases", new Node.Mapping(cases.place(), fewer));
        try {
            return Optional.of(
                    jobs.amendedTo(job, JobFile.restore(Documents.toJson(new Node.Mapping(file.place(), keys)))));
        } catch (InvalidInputException formulasNameThem) {
            return Optional.empty();
        }
    }

    private static List<Ranked> ranked(Question question, List<Evaluation> rows) {
        List<Ranked> ranked = new ArrayList<>();
        for (Evaluation row : rows) {
            Judgement judgement =
                    Judgement.of(question, row.facts().with(row.facts().input().matching(false), new double[0]));
            if (judgement.outcome() == Evaluation.Status.OK) {
                ranked.add(
                        new Ranked(row, question.spec().goals().flip(judgement.objectives()), judgement.violation()));
            }
        }
        return ranked;
    }
}
