package io.infill.service.analysis;

import static io.infill.text.InvalidInputException.quote;

import io.infill.job.rest.JobView;
import io.infill.service.store.evaluation.CaseVersions;
import io.infill.service.store.evaluation.Evaluation;
import io.infill.service.store.evaluation.GuideCounts;
import io.infill.service.store.evaluation.Role;
import io.infill.service.store.job.Question;
import io.infill.text.Spelling;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** How many of a job's finished rows are of each kind. */
public final class RowCounts {
    private final SortedMap<String, Integer> versions = new TreeMap<>();
    private final SortedSet<String> originColumns = new TreeSet<>();
    private final SortedSet<Integer> repeats = new TreeSet<>();
    private final Question question;
    private final LevelCosts costs;
    private final SameOutputs sameOutputs;
    private final GuideCounts guides;
    private final CorrectedOutputs corrected;
    private int ok;
    private int failed;
    private int imported;
    private int withdrawn;
    private int partial;
    private int superseded;
    private int builtParts;
    private int mixedCases;

    /**
     * @param ok the evaluations that this job paid for and that did not fail, withdrawn or not
     * @param partial rows that stay off the front as they lack an output or lie outside the bounds
     * @param unusable says so if the models cannot use some of those
     * @param versions how many rows each version of the simulator gave that are neither withdrawn nor from a related study
     */
    public record Totals(
            int ok,
            int failed,
            int imported,
            int withdrawn,
            int partial,
            int superseded,
            int builtParts,
            SortedMap<String, Integer> versions,
            double cost,
            Optional<JobView.FidelityView> fidelity,
            Optional<String> sameOutputs,
            Optional<String> mixedCases,
            Optional<String> mixedCorrections,
            Optional<String> unusable,
            List<Integer> repeats,
            List<String> originColumns) {
        /** Says so if results are withdrawn although nobody withdrew them. */
        public Optional<String> repeated() {
            return repeats.stream()
                    .findFirst()
                    .map(
                            first -> (repeats.size() == 1
                                            ? "Design " + first + " repeats"
                                            : repeats.size() + " results, such as design " + first + ", repeat")
                                    + " a design whose first result counts instead. To let the later one count, withdraw the first; to use both, add 'noisy: true'.");
        }

        /** Says so if several versions gave the results. One that an upgrade of Infill merely lengthened is no other. */
        public Optional<String> mixedVersions() {
            List<String> different = versions.keySet().stream()
                    .filter(version ->
                            versions.subMap(version + "+", version + ",").isEmpty())
                    .toList();
            return different.size() < 2
                    ? Optional.empty()
                    : Optional.of("The results come from %s versions of the simulator: %s."
                            .formatted(
                                    different.size(),
                                    Spelling.list(versions.entrySet().stream()
                                            .map(version -> quote(version.getKey()) + " gave " + version.getValue())
                                            .toList())));
        }
    }

    RowCounts(Question question) {
        this.question = question;
        costs = new LevelCosts(question);
        guides = new GuideCounts(question);
        sameOutputs = new SameOutputs(question.spec());
        corrected = new CorrectedOutputs(question.spec());
    }

    LevelCosts costs() {
        return costs;
    }

    void add(Evaluation evaluation) {
        costs.add(evaluation);
        sameOutputs.add(evaluation);

        originColumns.addAll(OriginColumns.of(question, evaluation).keySet());
        if (evaluation.judgement().repeat()) {
            repeats.add(evaluation.number());
        }
        boolean failure = evaluation.judgement().outcome() == Evaluation.Status.FAILED;
        if (evaluation.imported()) {
            imported++;
            builtParts += evaluation.facts().input().builtPart() ? 1 : 0;
        } else if (evaluation.superseded()) {
            superseded++;
        } else if (failure) {
            failed++;
        } else {
            ok++;
        }
        if (evaluation.role() == Role.WITHDRAWN) {
            withdrawn++;
            mixedCases += CaseVersions.isReasonOfMixed(evaluation.withdrawn()) ? 1 : 0;
            return;
        }
        if (evaluation.role() == Role.GUIDES && !evaluation.admitted()) {
            partial++;
            guides.add(evaluation);
        }
        corrected.add(evaluation);
        Optional.ofNullable(evaluation.evaluatorVersion())
                .filter(version ->
                        !version.isEmpty() && !evaluation.facts().input().related())
                .ifPresent(version -> versions.merge(version, 1, Integer::sum));
    }

    Totals totals() {
        return new Totals(
                ok,
                failed,
                imported,
                withdrawn,
                partial,
                superseded,
                builtParts,
                new TreeMap<>(versions),
                Math.rint(costs.spent() * 1e6) / 1e6,
                costs.view(),
                sameOutputs.remark(),
                mixedCases == 0
                        ? Optional.empty()
                        : Optional.of(mixedCases + (mixedCases == 1 ? " design is" : " designs are")
                                + " withdrawn, having had cases run on different versions of the simulator."),
                corrected.remark(),
                guides.onUnusable(),
                List.copyOf(repeats),
                List.copyOf(originColumns));
    }
}
