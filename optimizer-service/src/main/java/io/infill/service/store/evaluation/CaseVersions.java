package io.infill.service.store.evaluation;

import io.infill.job.rest.HistoryView;
import io.infill.service.store.job.Versions;
import io.infill.text.InvalidInputException;
import io.infill.text.Spelling;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The versions of the simulator on which one design's load cases ran. */
public final class CaseVersions {
    private static final String MIXED = "Its cases ran on different versions of the simulator: ";
    private final List<HistoryView.Simulator> known;
    private final Map<String, String> byCase = new LinkedHashMap<>();

    /** @param known they say which versions' results the user has declared to hold for another */
    public CaseVersions(List<HistoryView.Simulator> known) {
        this.known = known;
    }

    public static boolean isReasonOfMixed(@Nullable String withdrawn) {
        return withdrawn != null && withdrawn.startsWith(MIXED);
    }

    public void add(String caseName, @Nullable String version) {
        if (version != null && !version.isEmpty()) {
            byCase.put(caseName, version);
        }
    }

    /** The one that stands for them all, or else all of them. */
    public @Nullable String version() {
        return byCase.isEmpty() ? null : common().orElseGet(() -> String.join(" & ", new TreeSet<>(byCase.values())));
    }

    /** Why the cases do not make one result, if they do not. */
    public Optional<String> mixed() {
        if (byCase.isEmpty() || common().isPresent()) {
            return Optional.empty();
        }
        Map<String, String> examples = new LinkedHashMap<>();
        byCase.forEach(
                (name, version) -> examples.putIfAbsent(version, name + " on " + InvalidInputException.quote(version)));
        return Optional.of(
                MIXED + Spelling.list(examples.values()) + ". Rerun it, or restore it if the versions agree.");
    }

    private Optional<String> common() {
        return byCase.values().stream()
                .distinct()
                .filter(version -> byCase.values().stream().allMatch(other -> holdsFor(other, version)))
                .findFirst();
    }

    private boolean holdsFor(String earlier, String version) {
        return Versions.continues(version, earlier)
                || known.stream()
                        .anyMatch(simulator -> simulator.version().equals(version)
                                && simulator.keeps().contains(earlier));
    }
}
