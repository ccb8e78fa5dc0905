package io.infill.service.amendment;

import io.infill.job.rest.HistoryView;
import io.infill.job.rest.SimulatorView;
import io.infill.service.analysis.CorrectedOutputs;
import io.infill.text.Spelling;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Compares the simulator of a run with those that gave a job's results, so that two are never mixed silently. */
final class SimulatorChange {
    private final SimulatorView simulator;
    private final CorrectedOutputs corrected;
    private final Map<String, HistoryView.Simulator> known = new HashMap<>();
    private final Set<String> kept = new TreeSet<>();
    private final List<String> others;

    /** @param versions those of the job's rows that are not withdrawn */
    SimulatorChange(
            SimulatorView simulator,
            List<HistoryView.Simulator> earlier,
            Set<String> versions,
            CorrectedOutputs corrected) {
        this.simulator = simulator;
        this.corrected = corrected;
        earlier.forEach(one -> known.put(one.version(), one));
        Optional.ofNullable(known.get(simulator.version())).ifPresent(same -> kept.addAll(same.keeps()));
        others = versions.stream().filter(version -> !isCurrent(version)).toList();
    }

    boolean isOnRecord() {
        return known.containsKey(simulator.version());
    }

    /** The versions of results that another simulator gave. */
    List<String> others() {
        return others;
    }

    /** Those of them that nobody has said to hold for this one. */
    List<String> unsettled() {
        return others.stream().filter(version -> !kept.contains(version)).toList();
    }

    /** Whether a version's results hold for this simulator. */
    boolean holds(String version) {
        return isCurrent(version) || kept.contains(version);
    }

    /** What to put on record once the others are kept, or no longer count. */
    HistoryView.Simulator settled(boolean takenOut) {
        return new HistoryView.Simulator(
                simulator.version(),
                simulator.parts(),
                takenOut
                        ? List.of()
                        : Stream.concat(kept.stream(), others.stream())
                                .distinct()
                                .sorted()
                                .toList());
    }

    /** Whether its files differ although it keeps its version, as one can that is set by hand. */
    boolean differsUnderItsVersion() {
        return isOnRecord() && !changedParts(simulator.version()).isEmpty();
    }

    String differences(List<String> versions) {
        List<String> parts = versions.stream()
                .flatMap(version -> Stream.concat(
                        changedParts(version).stream(),
                        corrected.between(version, simulator.version()).stream()
                                .map(output -> output + " has been corrected")))
                .distinct()
                .toList();
        if (!parts.isEmpty()) {
            return Spelling.list(parts);
        }
        return "its version was " + Spelling.list(versions) + " and is now " + simulator.version()
                + (simulator.parts().isEmpty()
                        ? ""
                        : ", which stands for "
                                + Spelling.list(simulator.parts().keySet()));
    }

    /**
     * An older Infill's version covers less. Once a fuller one is on record for it, that one is compared. A recorded
     * version without a + is not an older Infill's: its simulator had nothing more to cover.
     */
    private boolean isCurrent(String version) {
        if (CorrectedOutputs.uncorrected(version).equals(CorrectedOutputs.uncorrected(simulator.version()))) {
            return corrected.between(version, simulator.version()).isEmpty();
        }
        return (!known.containsKey(version) || version.contains("+"))
                && simulator.version().startsWith(version + "+")
                && (isOnRecord() || fuller(version).isEmpty());
    }

    private Optional<String> fuller(String version) {
        return known.keySet().stream()
                .filter(other -> other.startsWith(version + "+"))
                .sorted()
                .findFirst();
    }

    private List<String> changedParts(String version) {
        boolean exact = known.containsKey(version) && !version.contains("+");
        HistoryView.Simulator then = known.get(exact ? version : fuller(version).orElse(version));
        if (then == null) {
            return List.of();
        }
        Map<String, String> now = simulator.parts();
        return Stream.concat(now.keySet().stream(), then.parts().keySet().stream())
                .distinct()
                .filter(name -> !Objects.equals(now.get(name), then.parts().get(name)))
                .map(name -> name
                        + (!now.containsKey(name)
                                ? " is gone"
                                : then.parts().containsKey(name) ? " differs" : " is new"))
                .toList();
    }
}
