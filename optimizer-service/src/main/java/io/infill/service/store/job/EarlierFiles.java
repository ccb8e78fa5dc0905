package io.infill.service.store.job;

import io.infill.job.JobSpec;
import io.infill.job.JobVariable;
import io.infill.job.Levels;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What is kept of all the files that a job has had, its current one included, to make sense of older rows. */
public final class EarlierFiles {
    private final Map<String, String> formerValues = new LinkedHashMap<>();
    private final List<int[]> objectivePlaces;
    private final Map<String, Double> levelCosts = new HashMap<>();
    private final Map<String, String> settings = new HashMap<>();
    private final Set<String> lastingVariables;
    private final Set<String> computedNames = new HashSet<>();
    private final String currentSettings;
    private Optional<Levels> lastLevels = Optional.empty();
    private int lastWithLevels = -1;

    EarlierFiles(List<JobSpec> files) {
        JobSpec current = files.get(files.size() - 1);
        lastingVariables = new HashSet<>(current.variables().names());
        for (int amendment = 0; amendment < files.size(); amendment++) {
            add(amendment, files.get(amendment));
        }
        current.goals().requiredOutputs().forEach(computedNames::remove);
        currentSettings = SimulatorInput.fingerprint(current.settingsJson());
        objectivePlaces = files.stream()
                .map(file -> current.goals().placesIn(file.goals()))
                .toList();
    }

    private void add(int amendment, JobSpec file) {
        formerValues.putAll(file.formerValues());
        settings.put(SimulatorInput.fingerprint(file.settingsJson()), file.settingsJson());
        lastingVariables.retainAll(file.variables().all().stream()
                .filter(variable -> variable.numeric() && variable.when().isEmpty())
                .map(JobVariable::name)
                .collect(Collectors.toSet()));
        computedNames.addAll(file.goals().derived().keySet());
        file.goals().objectives().stream()
                .filter(objective -> !objective.formula().isJust(objective.name()))
                .forEach(objective -> computedNames.add(objective.name()));
        file.levels().ifPresent(levels -> {
            lastLevels = file.levels();
            lastWithLevels = amendment;
            formerValues.putIfAbsent(levels.name(), levels.lastValue());
            IntStream.rangeClosed(0, levels.last())
                    .forEach(level -> levelCosts.put(
                            levels.values().get(level), levels.costs().get(level)));
        });
    }

    /** The levels of the latest file that has any. */
    public Optional<Levels> lastLevels() {
        return lastLevels;
    }

    /** Whether a row that was added at an amendment has one of those levels. */
    public boolean hadLevelsSince(int amendment) {
        return amendment <= lastWithLevels || lastWithLevels == count() - 1;
    }

    /** What a run costs by the latest file that lists its level, for a level that an amendment has dropped. */
    public double formerCost(String level) {
        return levelCosts.getOrDefault(level, 1.0);
    }

    /** The settings with a fingerprint, as JSON, if the job has ever had them. */
    public Optional<String> settings(@Nullable String fingerprint) {
        return Optional.ofNullable(settings.get(fingerprint));
    }

    public String currentSettings() {
        return currentSettings;
    }

    /** Whether a column of this name in one of the job's own tables holds a formula's value, and no output. */
    public boolean isComputed(String name) {
        return computedNames.contains(name);
    }

    /**
     * Puts a value for each objective of an earlier file into the order of today's. NaN where that file had no
     * objective with the same formula.
     */
    public double[] carryOver(int amendment, double[] values) {
        return amendment >= count() ? new double[0] : reordered(objectivePlaces.get(amendment), values);
    }

    /** @param places as {@link Goals#placesIn} gives them */
    public static double[] reordered(int[] places, double[] values) {
        return values.length == 0
                ? values
                : Arrays.stream(places)
                        .mapToDouble(place -> place < 0 ? Double.NaN : values[place])
                        .toArray();
    }

    int count() {
        return objectivePlaces.size();
    }

    Map<String, String> formerValues() {
        return formerValues;
    }

    /** The numeric variables that every row has, and that always matter. */
    Set<String> lastingVariables() {
        return lastingVariables;
    }

    long settingsLength() {
        return settings.values().stream().mapToLong(String::length).sum();
    }
}
