package io.infill.service.amendment;

import io.infill.job.Amendment;
import io.infill.service.store.evaluation.Evaluation;
import io.infill.service.store.job.Question;
import io.infill.service.store.job.SimulatorInput;
import io.infill.service.store.job.Versions;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * What an amendment changes in the record of each row's input, to carry out the choice for the old results. A row that
 * guides is tied to the input that it held for, and so counts again if the job returns to that.
 */
final class InputRevision {
    private final Question before;
    private final Question now;
    private final Optional<String> newVersion;
    private final boolean guides;
    private final boolean guidesInput;
    private final boolean keepsInput;

    InputRevision(Question before, Question now, Amendment amendment, Optional<Amendments.OldRows> choice) {
        this.before = before;
        this.now = now;
        newVersion = amendment.newVersion();
        guides = choice.equals(Optional.of(Amendments.OldRows.GUIDE));
        guidesInput = guides && amendment.changesInput();
        keepsInput = choice.equals(Optional.of(Amendments.OldRows.KEEP)) && amendment.changesInput();
    }

    /** Whether any row can be affected. */
    boolean applies() {
        return guidesInput || keepsInput || newVersion.isPresent();
    }

    /** Whether the results of other versions come to guide. */
    boolean guidesVersions() {
        return guides && newVersion.isPresent();
    }

    /** @param row as the new file judges it */
    Evaluation applyTo(Evaluation row) {
        SimulatorInput input = input(row);
        return input.equals(row.facts().input()) ? row : row.withInput(now, input);
    }

    SimulatorInput input(Evaluation row) {
        SimulatorInput input = row.facts().input();
        Map<String, String> values = row.facts().values();
        if (guidesInput || (keepsInput && input.mustMatch())) {
            SimulatorInput old = before.input(values, before.design(values));
            SimulatorInput whole = input.completedBy(old);
            if (keepsInput && input.differencesFrom(old).isEmpty()) {
                input = input.matching(false);
            } else if (guidesInput
                    && !whole.differencesFrom(now.input(values, row.design())).isEmpty()) {
                input = whole.matching(true);
            }
        }
        if (newVersion.isEmpty()) {
            return input;
        }
        if (Versions.continues(Objects.requireNonNullElse(row.evaluatorVersion(), ""), newVersion.get())) {
            return SimulatorInput.OTHER_VERSION.equals(input.study()) ? input.inStudy(null) : input;
        }
        return guides && !input.related() ? input.inStudy(SimulatorInput.OTHER_VERSION) : input;
    }
}
