package io.infill.service.analysis;

import io.infill.core.api.Design;
import io.infill.job.Levels;
import io.infill.job.rest.JobView;
import io.infill.service.store.evaluation.Evaluation;
import io.infill.service.store.job.EarlierFiles;
import io.infill.service.store.job.Question;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** What a job's runs have cost, in runs of its last level. Without levels, each run costs one. */
public final class LevelCosts {
    private static final double LEAST_LEARNT = 1e-3;
    private static final String NO_LEVEL = "";

    private final Question question;
    private final Map<String, Integer> runs = new HashMap<>();
    private final Map<String, DoubleSummaryStatistics> seconds = new HashMap<>();

    public LevelCosts(Question question) {
        this.question = question;
    }

    /** Counts a finished row, withdrawn or not, if the budget pays for it. */
    public void add(Evaluation row) {
        if (!row.budgeted()) {
            return;
        }
        runs.merge(level(row), 1, Integer::sum);
        // A run that fails often ends early.
        if (row.seconds() != null && row.facts().failure().isEmpty()) {
            seconds.computeIfAbsent(level(row), unused -> new DoubleSummaryStatistics())
                    .accept(row.seconds());
        }
    }

    /** The level's value as the job's file writes it. A run keeps its level when an amendment drops them all. */
    public String level(Evaluation row) {
        EarlierFiles files = question.files();
        return files.lastLevels()
                .filter(unused -> files.hadLevelsSince(row.arrival().amendment()))
                .map(levels -> levels.spelling(row.facts().values().getOrDefault(levels.name(), "")))
                .orElse(NO_LEVEL);
    }

    public String level(Design design) {
        return question.spec()
                .levels()
                .map(levels -> levels.values().get(levels.of(design)))
                .orElse(NO_LEVEL);
    }

    /** The cost that the file gives, or else the level's mean run time over that of the last. */
    public double cost(String level) {
        Optional<Levels> listing =
                question.files().lastLevels().filter(levels -> levels.values().contains(level));
        if (listing.isEmpty()) {
            return question.files().formerCost(level);
        }
        Levels levels = listing.get();
        int place = levels.values().indexOf(level);
        OptionalDouble measured =
                levels.learnt().get(place) ? timeShare(level, levels.lastValue()) : OptionalDouble.empty();
        return measured.isPresent()
                ? Math.max(LEAST_LEARNT, Math.min(1, measured.getAsDouble()))
                : levels.costs().get(place);
    }

    /** Of each level, in the file's order. */
    public List<Double> costs() {
        return question.spec().levels().map(Levels::values).orElse(List.of(NO_LEVEL)).stream()
                .map(this::cost)
                .toList();
    }

    public double spent() {
        return runs.entrySet().stream()
                .mapToDouble(level -> level.getValue() * cost(level.getKey()))
                .sum();
    }

    public int runs() {
        return runs.values().stream().mapToInt(Integer::intValue).sum();
    }

    Optional<JobView.FidelityView> view() {
        return question.spec()
                .levels()
                .map(levels -> new JobView.FidelityView(
                        levels.name(),
                        IntStream.rangeClosed(0, levels.last())
                                .mapToObj(place -> {
                                    String level = levels.values().get(place);
                                    return new JobView.LevelView(
                                            level,
                                            cost(level),
                                            levels.learnt().get(place),
                                            runs.getOrDefault(level, 0),
                                            seconds.containsKey(level)
                                                    ? seconds.get(level).getAverage()
                                                    : null);
                                })
                                .toList()));
    }

    private OptionalDouble timeShare(String level, String lastLevel) {
        DoubleSummaryStatistics own = seconds.get(level);
        DoubleSummaryStatistics last = seconds.get(lastLevel);
        return own == null || last == null || last.getAverage() <= 0
                ? OptionalDouble.empty()
                : OptionalDouble.of(own.getAverage() / last.getAverage());
    }
}
