package io.infill.service.intake;

import io.infill.service.store.evaluation.Evaluation;
import io.infill.service.store.evaluation.Facts;
import io.infill.service.store.evaluation.Judgement;
import io.infill.service.store.job.Question;
import io.infill.service.store.sql.Fingerprint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/** Works out which of the results that are offered to a job it does not hold yet. It keeps only their fingerprints. */
final class NewResults {
    private static final class Tally {
        int offered;
        int held;
        int passed;
    }

    private final Question question;
    private final boolean equalRowsAreRepeats;
    private final Map<Fingerprint, Tally> tallies = new HashMap<>();
    private final List<Integer> foreignTwins = new ArrayList<>();

    NewResults(Question question, boolean equalRowsAreRepeats) {
        this.question = question;
        this.equalRowsAreRepeats = equalRowsAreRepeats;
    }

    void offer(ImportLog.Incoming row) {
        Tally tally = tallies.computeIfAbsent(identity(row.facts(), row.judgement()), unused -> new Tally());
        tally.offered = equalRowsAreRepeats ? tally.offered + 1 : 1;
    }

    /** Call it with each of the job's rows, after all are offered. */
    void hold(Evaluation row) {
        Tally tally = tallies.get(identity(row.facts(), row.judgement()));
        if (tally != null) {
            tally.held++;
            if (row.judgement().fit().foreign() && row.facts().input().mustMatch()) {
                foreignTwins.add(row.number());
            }
        }
    }

    int count() {
        return tallies.values().stream()
                .mapToInt(tally -> Math.max(0, tally.offered - tally.held))
                .sum();
    }

    /** The job's rows that were offered again, and that do not count because of their input. */
    List<Integer> foreignTwins() {
        return foreignTwins;
    }

    /** Whether a row is one of the new ones, when they are all gone through again. */
    boolean take(ImportLog.Incoming row) {
        Tally tally = tallies.get(identity(row.facts(), row.judgement()));
        return tally != null && ++tally.passed > tally.held && tally.passed <= tally.offered;
    }

    /** Two results are the same if the simulator was given the same, and gave the same. */
    private Fingerprint identity(Facts facts, Judgement judgement) {
        Map<String, Double> outputs = new TreeMap<>(facts.outputs().orElse(Map.of()));
        outputs.keySet().removeIf(question.files()::isComputed);

        String text = List.of(
                        judgement.design().isPresent() ? Map.of() : new TreeMap<>(facts.values()),
                        outputs.keySet(),
                        judgement.fit().otherInput(),
                        settings(facts),
                        judgement.outcome() == Evaluation.Status.FAILED,
                        givenObjectives(facts, judgement))
                .toString();
        return Fingerprint.of(
                text,
                DoubleStream.concat(
                                judgement.design().stream().flatMapToDouble(design -> Arrays.stream(design.values())),
                                outputs.values().stream().mapToDouble(Double::doubleValue))
                        .toArray());
    }

    private String settings(Facts facts) {
        return Objects.requireNonNullElse(
                facts.input().settings(), question.files().currentSettings());
    }

    /** Those that the outputs do not give. */
    private List<Double> givenObjectives(Facts facts, Judgement judgement) {
        List<Double> given = new ArrayList<>();
        for (int i = 0; i < facts.givenObjectives().length && judgement.outcome() != Evaluation.Status.FAILED; i++) {
            List<String> read = question.spec()
                    .goals()
                    .outputsOf(question.spec().goals().objectives().get(i).formula());
            if (!Double.isNaN(facts.givenObjectives()[i])
                    && !facts.outputs().orElse(Map.of()).keySet().containsAll(read)
                    && (judgement.standIn() || judgement.outcome() != Evaluation.Status.OK)) {
                given.add(facts.givenObjectives()[i]);
            }
        }
        return given;
    }
}
