package io.infill.service.analysis;

import static io.infill.job.rest.ToleranceReport.percent;

import io.infill.core.insight.BuiltParts;
import io.infill.job.JobSpec;
import io.infill.job.Variables;
import io.infill.service.runtime.JobCache;
import io.infill.service.store.evaluation.Evaluation;
import io.infill.service.store.evaluation.EvaluationStore;
import io.infill.service.store.job.Job;
import io.infill.text.Spelling;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/** The yields of a front that was chosen without regard to them, and what to say about the yields of any front. */
@Component
public final class FrontYields {
    /** Of a larger front, so many designs get a yield. */
    static final int MOST_DESIGNS = 500;

    private static final int BYTES_A_DESIGN = 1000;
    /** Where the job asks for none, a yield below this is poor. */
    public static final double FAIR = 0.95;

    private final ToleranceModels models;
    private final EvaluationStore evaluations;
    private final JobCache.Section<Map<Integer, BuiltParts>> known;

    FrontYields(ToleranceModels models, EvaluationStore evaluations, JobCache cache) {
        known = cache.section(unused -> (long) BYTES_A_DESIGN * MOST_DESIGNS);
        this.models = models;
        this.evaluations = evaluations;
    }

    /** By number; none while there is no model. */
    Map<Integer, BuiltParts> of(Job job, FrontSummary summary) {
        List<Integer> all = summary.front().isEmpty() ? summary.closest() : summary.front();
        int count = Math.min(all.size(), MOST_DESIGNS);
        Map<Integer, BuiltParts> parts = known.get(job.id(), job.revision(), ConcurrentHashMap::new);
        List<Integer> missing = Stream.concat(
                        summary.knee().stream(),
                        IntStream.range(0, count).mapToObj(i -> all.get((int) ((long) i * all.size() / count))))
                .filter(number -> !parts.containsKey(number))
                .toList();
        if (!missing.isEmpty()) {
            Variables variables = job.spec().variables();
            models.ifFitted(job)
                    .ifPresent(analysis ->
                            evaluations
                                    .streamNumbered(job, missing)
                                    .map(Evaluation::withoutLists)
                                    .toList()
                                    .parallelStream()
                                    .forEach(row -> parts.put(
                                            row.number(), analysis.judged(row.number(), row.texts(variables)))));
        }
        return Map.copyOf(parts);
    }

    /** @param summary with its yields */
    public List<String> advice(Job job, FrontSummary summary) {
        JobSpec spec = job.spec();
        if (spec.tolerances().isEmpty()
                || (summary.front().isEmpty() && summary.closest().isEmpty())) {
            return List.of();
        }
        Optional<ToleranceModels.Analysis> analysis = models.ifFitted(job);
        if (analysis.isEmpty()) {
            return List.of("There are too few results for a model, so no design has a yield yet.");
        }
        List<String> sentences = new ArrayList<>();
        if (spec.tolerances().required().isEmpty()) {
            sentences.addAll(onNominalFront(summary));
        } else if (summary.front().isEmpty()) {
            sentences.add(
                    noneMeets(spec, summary)
                            + (evaluations.get(job, summary.closest().get(0)).feasible()
                                    ? " Raise the budget, tighten a tolerance or ask for a lower yield."
                                    : " It breaks a constraint even as it is drawn, so raise the budget or loosen that constraint."));
        }
        List<String> disproved = analysis.get().counts().keySet().stream()
                .sorted()
                .filter(number -> analysis.get()
                        .contradiction(
                                number,
                                analysis.get()
                                        .analyse(evaluations.get(job, number).texts(spec.variables())))
                        .isPresent())
                .map(String::valueOf)
                .toList();
        if (!disproved.isEmpty()) {
            sentences.add(
                    "The simulated parts of design " + Spelling.list(disproved)
                            + " contradict the models, so their count stands in for the yield. Check any design that you choose in the same way.");
        }
        sentences.addAll(analysis.get().remarks());
        return sentences;
    }

    /** For a robust job that has results and no front. */
    static String noneMeets(JobSpec spec, FrontSummary summary) {
        double required = spec.tolerances().required().orElseThrow();
        int number = summary.closest().get(0);
        BuiltParts best = summary.parts().get(number);
        return "No design is known to meet the yield of " + percent(required) + "."
                + (best == null
                        ? ""
                        : " The best is design " + number + ", with " + percent(best.yield())
                                + (best.yield() >= required
                                        ? ", but the models cannot rule out " + percent(best.yieldLow())
                                        : "")
                                + ".");
    }

    private static List<String> onNominalFront(FrontSummary summary) {
        Map<Integer, BuiltParts> parts = new TreeMap<>(summary.parts());
        parts.keySet().retainAll(Set.copyOf(summary.front()));
        List<Map.Entry<Integer, BuiltParts>> poor = parts.entrySet().stream()
                .filter(design -> design.getValue().yield() < FAIR)
                .sorted(Comparator.comparingDouble(design -> design.getValue().yield()))
                .toList();
        List<Map.Entry<Integer, BuiltParts>> unsure = parts.entrySet().stream()
                .filter(design ->
                        design.getValue().yield() >= FAIR && !design.getValue().meets(FAIR))
                .sorted(Comparator.comparingDouble(design -> design.getValue().yieldLow()))
                .toList();
        List<String> sentences = new ArrayList<>();
        if (!poor.isEmpty()) {
            sentences.add(
                    "The yield is below %s for %s: only %s of the parts built to design %s would meet the constraints. To search for designs that survive being built, add 'robust: 99%%' and more budget, and amend the job."
                            .formatted(
                                    percent(FAIR),
                                    among(poor.size(), parts.size()),
                                    percent(poor.get(0).getValue().yield()),
                                    poor.get(0).getKey()));
        }
        if (!unsure.isEmpty()) {
            sentences.add(
                    "The models cannot vouch for the yield of %s: that of design %s may be as low as %s. Check the one you choose with 'infill tolerance --simulate'."
                            .formatted(
                                    among(unsure.size(), parts.size()),
                                    unsure.get(0).getKey(),
                                    percent(unsure.get(0).getValue().yieldLow())));
        }
        if (parts.size() < summary.front().size()) {
            sentences.add("Only " + parts.size()
                    + " designs of so large a front show a yield. 'infill tolerance' gives that of any other.");
        }
        return sentences;
    }

    private static String among(int count, int all) {
        return all == 1 ? "the best design" : count + " of the front's " + all + " designs";
    }
}
