package io.infill.service.analysis;

import static io.infill.text.InvalidInputException.quote;

import io.infill.job.JobSpec;
import io.infill.service.store.evaluation.Evaluation;
import io.infill.service.store.evaluation.Role;
import io.infill.text.Spelling;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Finds the rows that hold an output from before it was corrected. A version such as {@code 3+fixed-lift-drag} is version 3
 * in all but the outputs with those names, also after a dot. So the two differ only to a job that reads one of them, and only
 * in rows that hold it.
 */
public final class CorrectedOutputs {
    private static final String MARK = "+fixed-";

    private final List<String> read;
    private final Map<String, Set<String>> heldByVersion = new TreeMap<>();

    public CorrectedOutputs(JobSpec spec) {
        read = spec.goals().readOutputs();
    }

    /** The version before any of its outputs was corrected. */
    public static String uncorrected(String version) {
        int mark = version.indexOf(MARK);
        return mark < 0 ? version : version.substring(0, mark);
    }

    public void add(Evaluation row) {
        String version = row.evaluatorVersion();
        if (version != null
                && row.role() != Role.WITHDRAWN
                && !row.facts().input().related()) {
            Set<String> held = heldByVersion.computeIfAbsent(version, unused -> new TreeSet<>());
            row.outputs()
                    .ifPresent(outputs -> read.stream().filter(outputs::has).forEach(held::add));
        }
    }

    /** The outputs that the job reads from rows of one version, and that another has corrected. */
    public List<String> between(String older, String newer) {
        if (!uncorrected(older).equals(uncorrected(newer))) {
            return List.of();
        }
        return heldByVersion.getOrDefault(older, Set.of()).stream()
                .filter(output -> corrects(newer, output) && !corrects(older, output))
                .toList();
    }

    /** Says so if the rows hold values from before and after a correction. */
    Optional<String> remark() {
        return heldByVersion.keySet().stream()
                .filter(newer -> newer.contains(MARK))
                .flatMap(newer -> heldByVersion.keySet().stream()
                        .filter(older -> !between(older, newer).isEmpty())
                        .map(older -> "The results mix old and new values of " + Spelling.list(between(older, newer))
                                + ", which version " + quote(newer) + " of the simulator has corrected. "
                                + "'infill withdraw --of-version " + older + "' takes the old ones out."))
                .findFirst();
    }

    private static boolean corrects(String version, String output) {
        int mark = version.indexOf(MARK);
        return mark >= 0
                && List.of(version.substring(mark + MARK.length()).split("-", -1))
                        .contains(output.substring(output.indexOf('.') + 1));
    }
}
