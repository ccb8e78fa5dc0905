package io.infill.service.intake;

import io.infill.job.OutputValues;
import io.infill.job.StandardErrors;
import io.infill.job.rest.ImportReport;
import io.infill.service.store.evaluation.Evaluation;
import io.infill.service.store.evaluation.Facts;
import io.infill.service.store.evaluation.Judgement;
import io.infill.service.store.evaluation.Role;
import io.infill.service.store.job.Question;
import io.infill.service.store.job.SimulatorInput;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One pass over old results: it judges each for a job, and lists the first few that are left out or stay off the front. */
final class ImportLog {
    private static final int MOST_LISTED = 1000;

    /** A result and what the job makes of it. */
    record Incoming(Facts facts, Judgement judgement) {}

    private final Question question;
    private final ImportChoice choice;
    private final Consumer<Incoming> reader;
    private final List<ImportReport.Skipped> skipped = new ArrayList<>();
    private final List<ImportReport.Skipped> partial = new ArrayList<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private int taken;
    private int skippedCount;
    private int partialCount;
    private int badErrors;
    private String firstBadError = "";

    ImportLog(Question question, ImportChoice choice, Consumer<Incoming> reader) {
        this.question = question;
        this.choice = choice;
        this.reader = reader;
    }

    /** @param heldFor the input for which the result counted where it comes from, which may not be what it ran with */
    Incoming judge(Facts facts, SimulatorInput heldFor) {
        String study = choice.studyOf(facts.input());
        boolean holds = (study == null || study.equals(SimulatorInput.BUILT_PART))
                && (choice.keep()
                        || !question.isForeign(
                                facts.values(), question.design(facts.values()), heldFor.matching(true)));
        Facts known =
                facts.with(facts.input().completedBy(heldFor).matching(!holds).inStudy(study), facts.givenObjectives());
        Judgement judgement = Judgement.of(question, known);
        // Objectives that follow from the outputs add nothing to the record.
        boolean needless = judgement.outcome() == Evaluation.Status.FAILED
                || (judgement.outcome() == Evaluation.Status.OK && !judgement.standIn());
        return new Incoming(needless ? known.with(known.input(), new double[0]) : known, judgement);
    }

    /**
     * @param withdrawn why it is withdrawn where it comes from, if it is
     * @param fault what to say if it stays off the front, in the place of the judgement's reason
     */
    void take(int line, Incoming row, @Nullable String withdrawn, Optional<String> fault) {
        Judgement judgement = row.judgement().withdrawnFor(withdrawn);
        taken++;
        reader.accept(new Incoming(row.facts(), judgement));
        boolean ofStudy = row.facts().input().study() != null;
        row.facts()
                .outputs()
                .map(OutputValues::numbers)
                .flatMap(StandardErrors::fault)
                .filter(unused -> badErrors++ == 0)
                .ifPresent(problem -> firstBadError = line + ", " + problem);
        if (withdrawn != null) {
            note("Rows that were withdrawn stay withdrawn.");
        } else if (judgement.role() == Role.GUIDES
                && !ofStudy
                && !judgement.admitted()
                && !judgement.awaitsStart()
                && ++partialCount <= MOST_LISTED) {
            partial.add(new ImportReport.Skipped(
                    line,
                    fault.orElseGet(() -> String.valueOf(judgement.reason())
                            .replaceFirst("^It ", "it ")
                            .replaceFirst("\\.$", ""))));
        }
        if (judgement.fit().foreign()
                && !ofStudy
                && question.otherLevels(row.facts().values()).isEmpty()) {
            note(
                    "Results that ran with other defined values or settings only guide the models. If those cannot have affected them, import them with --old-results keep (over REST, ?old_results=keep).");
        }
    }

    void skip(int line, String reason) {
        if (++skippedCount <= MOST_LISTED) {
            skipped.add(new ImportReport.Skipped(line, reason));
        }
    }

    /** Each sentence is said once. */
    void note(String sentence) {
        notes.add(sentence);
    }

    ImportReport report(int imported) {
        if (badErrors > 0) {
            note("The models ignore a standard error in " + badErrors + " of the rows. In line " + firstBadError + ".");
        }
        return new ImportReport(
                imported,
                taken - imported,
                skippedCount,
                skipped,
                partialCount,
                partial,
                notes.isEmpty() ? null : String.join(" ", notes));
    }
}
