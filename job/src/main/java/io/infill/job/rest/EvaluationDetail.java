package io.infill.job.rest;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A design with the end of its simulator's log, the files that came with it, and the attempts that did not count.
 *
 * @param attachments the text of each file, by name
 */
public record EvaluationDetail(
        EvaluationView evaluation, @Nullable String log, Map<String, String> attachments, List<Setback> setbacks) {
    /** An attempt that did not settle its design. */
    public record Setback(
            String kind,
            @Nullable String worker,
            String reason,
            @Nullable String log) {}
}
