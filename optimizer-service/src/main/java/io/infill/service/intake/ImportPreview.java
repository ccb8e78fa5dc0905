package io.infill.service.intake;

import io.infill.core.api.Design;
import io.infill.job.OutputValues;
import io.infill.job.rest.ImportReport;
import io.infill.service.store.evaluation.Evaluation;
import io.infill.service.store.evaluation.GuideCounts;
import io.infill.service.store.evaluation.Judgement;
import io.infill.service.store.evaluation.Role;
import io.infill.service.store.job.Job;
import io.infill.service.store.sql.Fingerprint;
import io.infill.text.Numbers;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Takes the place of the database in a dry run: it sees each row that would be stored. */
final class ImportPreview {
    private static final int MOST_SHOWN = 10;

    private final Job job;
    private final boolean answering;
    private final GuideCounts guides;
    private final Set<Fingerprint> answered = new HashSet<>();
    private final Set<Optional<Design>> waiting;
    private final List<ImportReport.Row> shown = new ArrayList<>();
    private int count;
    private int repeats;
    private int awaited;

    ImportPreview(Job job, List<Evaluation> pending, boolean answering) {
        this.answering = answering;
        this.job = job;
        guides = new GuideCounts(job.question());
        waiting = pending.stream()
                .map(Evaluation::design)
                .filter(Optional::isPresent)
                .collect(Collectors.toSet());
    }

    /** Call it with each of the job's rows first. */
    void hold(Evaluation row) {
        repeats(row.judgement());
    }

    void add(ImportLog.Incoming row) {
        Judgement judgement = row.judgement();
        count++;
        if (!judgement.awaitsStart()) {
            guides.add(job.designs() + count, row.facts(), judgement);
        }
        boolean repeat = repeats(judgement);
        repeats += repeat ? 1 : 0;
        awaited +=
                job.spec().manual() && ManualEvaluations.canAnswer(row) && waiting.contains(judgement.design()) ? 1 : 0;
        if (shown.size() < MOST_SHOWN) {
            Map<String, String> values = new LinkedHashMap<>(row.facts().values());
            OutputValues outputs = row.facts().outputs().orElse(OutputValues.NONE);
            outputs.numbers().forEach((name, value) -> values.put(name, Numbers.format(value)));
            outputs.lists().forEach((name, list) -> values.put(name, "a list of " + list.length));
            double[] given = row.facts().givenObjectives();
            for (int i = 0; i < given.length; i++) {
                if (!Double.isNaN(given[i])) {
                    values.putIfAbsent(job.spec().goals().objectives().get(i).name(), Numbers.format(given[i]));
                }
            }
            shown.add(new ImportReport.Row((repeat ? Role.WITHDRAWN : judgement.role()).word(), values));
        }
    }

    ImportReport report(ImportLog log) {
        guides.remarks().forEach(log::note);
        if (repeats > 0) {
            log.note("A design has only one result unless the job is noisy, so " + repeats
                    + " of the rows will be stored as withdrawn.");
        }
        if (awaited > 0) {
            log.note("Designs that wait for a result are in " + awaited + " of the rows. "
                    + (answering
                            ? "Those are stored as their results."
                            : "They go on waiting, unless the import has ?answer=true."));
        }
        return log.report(count).previewing(shown);
    }

    private boolean repeats(Judgement judgement) {
        return !job.spec().noisy()
                && judgement.role() == Role.COUNTS
                && judgement
                        .design()
                        .filter(design -> !answered.add(Fingerprint.of("", design.values())))
                        .isPresent();
    }
}
