package io.infill.benchmarks.histories;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** One seed's job and steps. */
final class History {
    /** @param play says whether the step was possible */
    private record Step(String name, int weight, BooleanSupplier play) {}

    private final long seed;
    private final Scene scene;
    private final WorkerSteps workers;
    private final List<Step> steps = new ArrayList<>();

    History(Testbed testbed, long seed) {
        this.seed = seed;
        scene = new Scene(testbed, seed);
        workers = new WorkerSteps(scene);
        ManualSteps manual = new ManualSteps(scene);
        ImportSteps imports = new ImportSteps(scene);
        ChangeSteps changes = new ChangeSteps(scene);
        List<Step> kinds = List.of(
                new Step("simulate", 50, workers::simulate),
                new Step("take", 20, workers::take),
                new Step("deliver late", 20, workers::deliverLate),
                new Step("rerun", 16, workers::rerun),
                new Step("try", 12, workers::tryDesign),
                new Step("experiment", 40, manual::experiment),
                new Step("ask", 8, manual::ask),
                new Step("tell late", 20, manual::tell),
                new Step("correct", 16, manual::correct),
                new Step("import", 24, () -> imports.table(scene.dice.percent(20) ? "keep" : "")),
                new Step("import to guide", 10, () -> imports.table("guide")),
                new Step("guide key", 6, imports::guide),
                new Step("import own export", 8, imports::ownExport),
                new Step("reuse", 14, imports::reuse),
                new Step("amend", 30, changes::amend),
                new Step("change tolerance", 5, changes::changeTolerance),
                new Step("change cases", 24, () -> changes.changeCases(workers)),
                new Step("run missing cases", 40, workers::runMissingCases),
                new Step("withdraw", 12, changes::withdraw),
                new Step("restore", 10, changes::restore));
        kinds.forEach(step -> steps.addAll(Collections.nCopies(step.weight, step)));
    }

    /**
     * @param tally is told the name of each step that was played
     * @return the first mismatch, with all that led to it
     */
    Optional<String> play(int length, Consumer<String> tally) {
        try {
            scene.submit(scene.job());
            for (int played = 0; played < length; ) {
                // A restart takes seconds, so only every tenth history has one.
                Step step = seed % 10 == 0 && played == length / 2
                        ? new Step("restart", 0, workers::restart)
                        : scene.dice.pick(steps);
                if (step.play.getAsBoolean()) {
                    played++;
                    tally.accept(step.name);
                    compare(played == length);
                }
            }
            return Optional.empty();
        } catch (Mismatch mismatch) {
            return Optional.of("Seed " + seed + ":\n" + String.join("\n", scene.log) + "\nMISMATCH at seed " + seed
                    + ": " + mismatch.getMessage());
        } finally {
            scene.testbed.call("POST", scene.route("/cancel"), "");
            workers.leave();
        }
    }

    private void compare(boolean last) {
        Views views = new Views(scene);
        views.compare();
        views.end();
        if (scene.dice.percent(30) || last) {
            views.copy();
        }
        if (scene.dice.percent(1) || last) {
            views.sql();
        }
    }
}
