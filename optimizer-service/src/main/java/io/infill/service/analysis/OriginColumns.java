package io.infill.service.analysis;

import io.infill.job.JobSpec;
import io.infill.service.store.evaluation.Evaluation;
import io.infill.service.store.evaluation.Facts;
import io.infill.service.store.job.Question;
import io.infill.service.store.job.SimulatorInput;
import io.infill.text.Numbers;
import io.infill.text.table.Cells;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** The last columns of a job's tables. They complete a row's record, and a table has only those that a row needs. */
public final class OriginColumns {
    /** A fingerprint of the settings for which the row holds. */
    public static final String SETTINGS = "_settings";

    /** What a row ran with that was kept through a change. */
    public static final String INPUT_SETTINGS = "_input_settings";

    public static final String INPUT_PREFIX = "_input.";

    /** The level of a coarse run. */
    public static final String LEVEL_PREFIX = "_level.";

    /** Why a withdrawn row had failed. */
    public static final String FAILURE = "_failure";

    /** Whether a failed row's run ended well, so that another job may have a use for its outputs. */
    public static final String ANSWERED = "_answered";

    /** The related study that a row is from. */
    public static final String STUDY = "_study";

    private OriginColumns() {}

    /** The cells that are not empty, by column. */
    static Map<String, String> of(Question question, Evaluation row) {
        Map<String, String> cells = new HashMap<>();
        SimulatorInput given = row.facts().input();
        SimulatorInput shown = row.holdsFor(question);
        String settings = shown.settings();
        boolean kept = given.settings() != null && !given.settings().equals(settings);
        boolean noneAtAll = !kept
                && SimulatorInput.NO_SETTINGS.equals(settings)
                && question.files().currentSettings().equals(settings);
        if (settings != null && !noneAtAll) {
            cells.put(SETTINGS, settings);
        }
        if (kept) {
            cells.put(INPUT_SETTINGS, given.settings());
        }
        given.defined().forEach((name, value) -> {
            if (!hasColumn(question.spec(), row, name)
                    || !SimulatorInput.same(value, shown.defined().getOrDefault(name, Double.NaN))) {
                cells.put(INPUT_PREFIX + name, Numbers.format(value));
            }
        });
        given.labels().forEach((name, text) -> cells.put(INPUT_PREFIX + name, Cells.guard(text)));
        question.otherLevels(row.facts().values())
                .forEach((name, level) -> cells.put(LEVEL_PREFIX + name, Cells.guard(level)));
        question.files().lastLevels().ifPresent(levels -> {
            String level = levels.spelling(row.facts().values().getOrDefault(levels.name(), ""));
            if (!level.equals(levels.lastValue())
                    && question.files().hadLevelsSince(row.arrival().amendment())) {
                cells.put(LEVEL_PREFIX + levels.name(), Numbers.parse(level).isPresent() ? level : Cells.guard(level));
            }
        });
        if (given.study() != null) {
            cells.put(STUDY, Cells.guard(given.study()));
        }
        addFailure(row, cells);
        return cells;
    }

    private static boolean hasColumn(JobSpec spec, Evaluation row, String name) {
        boolean objective =
                spec.goals().objectives().stream().anyMatch(goal -> goal.name().equals(name));
        return spec.goals().sent().containsKey(name) && (!objective || row.objectives().length > 0);
    }

    private static void addFailure(Evaluation row, Map<String, String> cells) {
        if (row.judgement().outcome() != Evaluation.Status.FAILED) {
            return;
        }
        if (row.withdrawn() != null) {
            String reason = Objects.requireNonNullElse(row.judgement().reason(), "");
            cells.put(FAILURE, Cells.guard(reason.isBlank() ? "No reason was given." : reason.replaceAll("\\R", " ")));
        }
        if (row.outputs().filter(outputs -> !outputs.isEmpty()).isPresent()
                && row.facts().failure().map(Facts.Failure::answered).orElse(true)) {
            cells.put(ANSWERED, "true");
        }
    }
}
