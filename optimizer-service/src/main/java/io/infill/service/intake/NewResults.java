package io.infill.service.intake;

import io.infill.core.api.Design;
import io.infill.job.JobVariable;
import io.infill.job.OutputValues;
import io.infill.job.StandardErrors;
import io.infill.job.Variables;
import io.infill.service.store.evaluation.Evaluation;
import io.infill.service.store.evaluation.Facts;
import io.infill.service.store.evaluation.Judgement;
import io.infill.service.store.job.Question;
import io.infill.service.store.job.SimulatorInput;
import io.infill.service.store.sql.Fingerprint;
import io.infill.text.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Works out which of the results that are offered to a job it does not hold yet. It keeps only their fingerprints. */
final class NewResults {
    private static final class Tally {
        int offered;
        int held;
        int passed;
        boolean statesDefined;
        boolean statesSettings;
        boolean wouldHold;
    }

    private final Question question;
    private final boolean equalRowsAreRepeats;
    private final ImportChoice choice;
    private final Map<Fingerprint, Tally> tallies = new HashMap<>();
    private final Map<Integer, SimulatorInput> revised = new HashMap<>();
    private int guidingTwins;
    private int countingTwins;
    private boolean anyTwinOfStudy;

    NewResults(Question question, boolean equalRowsAreRepeats, ImportChoice choice) {
        this.question = question;
        this.equalRowsAreRepeats = equalRowsAreRepeats;
        this.choice = choice;
    }

    void offer(ImportLog.Incoming row) {
        Tally tally = tallies.computeIfAbsent(identity(row.facts(), row.judgement()), unused -> new Tally());
        SimulatorInput input = row.facts().input();
        tally.offered = equalRowsAreRepeats ? tally.offered + 1 : 1;
        tally.statesDefined |= !input.defined().isEmpty();
        tally.statesSettings |= input.settings() != null;
        tally.wouldHold |= !row.judgement().fit().foreign();
    }

    /** Call it with each of the job's rows, after all are offered. */
    void hold(Evaluation row) {
        Optional<Tally> twin = Optional.ofNullable(tallies.get(identity(row.facts(), row.judgement())))
                .or(() -> beforeAmendment(row));
        if (twin.isEmpty()) {
            return;
        }
        twin.get().held++;
        SimulatorInput input = row.facts().input();
        boolean foreign = row.judgement().fit().foreign();
        anyTwinOfStudy |= input.study() != null;
        if (foreign && twin.get().wouldHold && choice.keep()) {
            revised.put(row.number(), input.matching(false).inStudy(null));
        } else if (foreign && twin.get().wouldHold) {
            guidingTwins++;
        } else if (!foreign && choice.study().isPresent() && row.withdrawn() == null) {
            countingTwins++;
            if (row.imported()) {
                revised.put(row.number(), input.matching(true).inStudy(choice.studyOf(input)));
            }
        }
    }

    /**
     * An amendment that lets imported rows guide records the input that they held for. Their table may not state it, and
     * must not bring them in anew as results of today's simulation.
     */
    private Optional<Tally> beforeAmendment(Evaluation row) {
        if (!row.imported() || !row.judgement().fit().foreign() || row.arrival().amendment() == question.amendment()) {
            return Optional.empty();
        }
        SimulatorInput input = row.facts().input();
        return Stream.of(
                        new SimulatorInput(Map.of(), input.settings(), true),
                        new SimulatorInput(input.defined(), null, true),
                        SimulatorInput.UNKNOWN)
                .flatMap(less -> {
                    Evaluation bare = row.withInput(question, less.inStudy(SimulatorInput.OTHER_VERSION));
                    return Stream.ofNullable(tallies.get(identity(bare.facts(), bare.judgement())))
                            .filter(tally ->
                                    !(tally.statesDefined && less.defined().isEmpty())
                                            && !(tally.statesSettings && less.settings() == null));
                })
                .findFirst();
    }

    int count() {
        return tallies.values().stream()
                .mapToInt(tally -> Math.max(0, tally.offered - tally.held))
                .sum();
    }

    /**
     * The input, by number, of the job's rows that were offered again and are to change their role. Rows come to guide
     * only if the whole table came before without that choice, as a related study may share a result by chance.
     */
    Map<Integer, SimulatorInput> revised() {
        return choice.keep() || (count() == 0 && !anyTwinOfStudy) ? revised : Map.of();
    }

    /** What has become of the rows that the job had already in another role than they are offered in. */
    List<String> remarks(int changed) {
        String had = " of those that the job had already ";
        int counting = choice.keep() ? 0 : countingTwins - changed;
        return Stream.of(
                        changed == 0
                                ? ""
                                : changed + had + (choice.keep() ? "now hold for it." : "only guide from now on."),
                        guidingTwins == 0
                                ? ""
                                : guidingTwins + had
                                        + "only guide. To let them count, import them with --old-results keep (over REST, ?old_results=keep).",
                        counting == 0
                                ? ""
                                : counting + had + "stay results of its own simulation. Withdraw them if they are not.")
                .filter(remark -> !remark.isEmpty())
                .toList();
    }

    /** Whether a row is one of the new ones, when they are all gone through again. */
    boolean take(ImportLog.Incoming row) {
        Tally tally = tallies.get(identity(row.facts(), row.judgement()));
        return tally != null && ++tally.passed > tally.held && tally.passed <= tally.offered;
    }

    /** Two results are the same if the simulator was given the same, and gave the same. */
    private Fingerprint identity(Facts facts, Judgement judgement) {
        Map<String, Double> outputs =
                new TreeMap<>(facts.outputs().orElse(OutputValues.NONE).numbers());
        outputs.keySet().removeIf(name -> question.files().isComputed(name) || StandardErrors.isError(name));
        Map<String, double[]> lists =
                new TreeMap<>(facts.outputs().orElse(OutputValues.NONE).lists());
        Variables variables = question.spec().variables();
        Optional<Design> design = judgement.design().or(() -> variables.placed(facts.values()));
        Map<String, String> apart = new TreeMap<>(judgement.design().isPresent() ? Map.of() : facts.values());
        if (design.isPresent() && !apart.isEmpty()) {
            apart.keySet()
                    .retainAll(variables.pinnedOtherwise(facts.values()).stream()
                            .map(JobVariable::name)
                            .toList());
        }
        apart.replaceAll((name, value) -> Numbers.parse(value).stream()
                .mapToObj(Numbers::format)
                .findAny()
                .orElse(value));
        String text = List.of(
                        judgement.design().isPresent(),
                        apart,
                        outputs.keySet(),
                        lists.entrySet().stream()
                                .map(list -> list.getKey() + " " + list.getValue().length)
                                .toList(),
                        judgement.fit().otherInput(),
                        settings(facts),
                        hasFailed(facts, judgement),
                        givenObjectives(facts, judgement))
                .toString();
        return Fingerprint.of(
                text,
                Stream.of(
                                design.stream().flatMapToDouble(known -> Arrays.stream(known.values())),
                                outputs.values().stream().mapToDouble(Double::doubleValue),
                                lists.values().stream().flatMapToDouble(Arrays::stream))
                        .flatMapToDouble(numbers -> numbers)
                        .toArray());
    }

    /** An answer that an earlier question rejected cannot be judged anew until the start design has a result. */
    private boolean hasFailed(Facts facts, Judgement judgement) {
        return judgement.outcome() == Evaluation.Status.FAILED
                && !(question.spec().awaitsStart()
                        && facts.failure().filter(Facts.Failure::answered).isPresent());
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
                    && !facts.outputs().orElse(OutputValues.NONE).names().containsAll(read)
                    && (judgement.standIn() || judgement.outcome() != Evaluation.Status.OK)) {
                given.add(facts.givenObjectives()[i]);
            }
        }
        return given;
    }
}
