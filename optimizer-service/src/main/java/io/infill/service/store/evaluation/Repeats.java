package io.infill.service.store.evaluation;

import io.infill.service.store.sql.Fingerprint;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.LongUnaryOperator;

/**
 * Unless a job is noisy, a design has one result: the first stored that is a success and not withdrawn. Any later success is withdrawn for as long as that one is not. Rows must be noted in the order in which they were stored.
 */
public final class Repeats {
    private static final int BYTES_A_DESIGN = 100;

    private final Map<Fingerprint, Integer> firsts = new HashMap<>();
    private final NavigableMap<Integer, Integer> repeated = new TreeMap<>();
    private long revision;

    public synchronized void note(Evaluation row) {
        if (row.status() != Evaluation.Status.OK) {
            return;
        }
        Integer first =
                firsts.putIfAbsent(Fingerprint.of("", row.design().orElseThrow().values()), row.number());
        if (first != null && first != row.number()) {
            repeated.put(row.number(), first);
        }
    }

    public synchronized Evaluation applyTo(Evaluation row) {
        Integer first = repeated.get(row.number());
        return first == null || row.withdrawn() != null
                ? row
                : row.judged(row.judgement().repeating(first));
    }

    synchronized List<Integer> numbers() {
        return List.copyOf(repeated.keySet());
    }

    /** @param reader notes the rows after a revision, and returns the last that it saw */
    synchronized void catchUp(long wanted, LongUnaryOperator reader) {
        if (revision < wanted) {
            revision = Math.max(wanted, reader.applyAsLong(revision));
        }
    }

    synchronized long bytes() {
        return (long) BYTES_A_DESIGN * (firsts.size() + repeated.size());
    }
}
