package io.infill.service.dispatch;

import io.infill.service.runtime.Failures;
import io.infill.service.store.evaluation.Facts;
import io.infill.service.store.evaluation.StoredResult;
import io.infill.service.store.queue.CaseResults;
import io.infill.service.store.queue.ResultStore;
import io.infill.service.store.sql.Columns;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.LongStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Commits each job's results together, and lets no job and no row hold up another. A job that is locked waits. A row
 * that the database refuses is stored with less in it, and says so.
 */
final class ResultWriter {
    private static final Logger LOG = LoggerFactory.getLogger(ResultWriter.class);
    private static final Duration LOCK_PATIENCE = Duration.ofMillis(200);
    private static final int LOGGED_OUTPUTS = 100_000;
    private static final Duration PAUSE = Duration.ofSeconds(1);

    /** A result, and the streams that wait to hear that it is stored. */
    private static final class Unstored {
        final ResultStore.Row row;
        final List<Session> senders = new ArrayList<>();
        boolean reported;

        Unstored(ResultStore.Row row) {
            this.row = row;
        }
    }

    private final ResultStore results;
    private final CaseResults cases;
    private final Map<Long, Map<UUID, Unstored>> waiting = new TreeMap<>();
    private final Map<Long, Long> pausedUntil = new HashMap<>();

    ResultWriter(ResultStore results, CaseResults cases) {
        this.cases = cases;
        this.results = results;
    }

    /** The first result for a design wins, here as in the database. */
    void add(long job, ResultStore.Row row, List<Session> senders) {
        waiting.computeIfAbsent(job, unused -> new LinkedHashMap<>())
                .computeIfAbsent(row.ticket(), unused -> new Unstored(row))
                .senders
                .addAll(senders);
    }

    /** The job of each result that waits. */
    long[] waitingJobs() {
        return waiting.entrySet().stream()
                .flatMapToLong(job ->
                        LongStream.generate(job::getKey).limit(job.getValue().size()))
                .toArray();
    }

    /** Whether the failure of a load case waits, which makes the other cases of its design needless. */
    boolean holdsFailedCase() {
        return waiting.values().stream()
                .flatMap(theirs -> theirs.values().stream())
                .anyMatch(unstored ->
                        unstored.row.ofCase() && unstored.row.result().reason() != null);
    }

    /** Stores and acknowledges what can be stored now, and returns the jobs that got results. */
    List<Long> commit() {
        Receipts receipts = new Receipts();
        pausedUntil.values().removeIf(end -> System.nanoTime() - end > 0);
        List<Long> due = waiting.keySet().stream()
                .filter(job -> !pausedUntil.containsKey(job))
                .toList();
        for (long job : due) {
            Map<UUID, Unstored> theirs = Objects.requireNonNull(waiting.get(job));
            for (Unstored stored : store(job, List.copyOf(theirs.values()))) {
                theirs.remove(stored.row.ticket());
                for (Session sender : stored.senders) {
                    // While the result waited, its design may have been sent there again.
                    sender.vacate(stored.row.ticket());
                    receipts.add(sender, stored.row.ticket().toString());
                }
            }
            if (theirs.isEmpty()) {
                waiting.remove(job);
            } else {
                pausedUntil.put(job, System.nanoTime() + PAUSE.toNanos());
            }
        }
        receipts.send();
        return due;
    }

    /** Workers send again whatever has not been acknowledged. */
    void forget() {
        waiting.clear();
    }

    /** Returns those that are stored. It halves a group that is refused until the bad row stands alone. */
    private List<Unstored> store(long job, List<Unstored> group) {
        try {
            write(job, group.stream().map(unstored -> unstored.row).toList());
            return group;
        } catch (RuntimeException failure) {
            Failures.throwIfOutage(failure);
            if (Failures.isWaitThatRanOut(failure)) {
                return List.of();
            }
            if (group.size() == 1) {
                return storeLess(job, group.get(0), failure) ? group : List.of();
            }
            List<Unstored> stored = new ArrayList<>(store(job, group.subList(0, group.size() / 2)));
            stored.addAll(store(job, group.subList(group.size() / 2, group.size())));
            return stored;
        }
    }

    private void write(long job, List<ResultStore.Row> rows) {
        List<ResultStore.Row> whole = rows.stream().filter(row -> !row.ofCase()).toList();
        if (!whole.isEmpty()) {
            results.store(job, whole, LOCK_PATIENCE);
        }
        if (whole.size() < rows.size()) {
            cases.store(job, rows.stream().filter(ResultStore.Row::ofCase).toList(), LOCK_PATIENCE);
        }
    }

    private boolean storeLess(long job, Unstored refused, RuntimeException refusal) {
        ResultStore.Row row = refused.row;
        String why = plain(Failures.describe(refusal));
        if (!refused.reported) {
            refused.reported = true;
            LOG.warn("The database refuses a result of job {}: {}", job, why);
        }
        String note = "The database refused this result with its log and files, so they are left out: " + why;
        StoredResult failure =
                StoredResult.failure("The database refused this design's result. " + why, Facts.Run.UNKNOWN);
        String outputs = "Its outputs were "
                + plain(Columns.storable(String.valueOf(row.result().outputs()), LOGGED_OUTPUTS));
        for (ResultStore.Row less : List.of(
                new ResultStore.Row(row.ticket(), row.result(), note, null, row.ofCase()),
                new ResultStore.Row(row.ticket(), failure, outputs, null, row.ofCase()))) {
            try {
                write(job, List.of(less));
                return true;
            } catch (RuntimeException again) {
                Failures.throwIfOutage(again);
                if (Failures.isWaitThatRanOut(again)) {
                    return false;
                }
            }
        }
        return false;
    }

    /** Without the database's copy of the refused row, and without characters that it might refuse. */
    private static String plain(String text) {
        return text.replaceFirst(" (Detail|Where): .*", "").replaceAll("[^ -~]", "?");
    }
}
