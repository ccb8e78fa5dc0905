package io.infill.core.auto.policy;

import io.infill.core.auto.Part;
import io.infill.core.tuning.Tuning;
import java.util.Set;

/** What a pick is for. No one attitude suits every problem, so picks take turns. */
enum Purpose {
    /** The expected gain in a trust region around good designs. */
    LOCAL,
    /** The best design of one joint draw from the models (Thompson, Biometrika 25, 1933). */
    THOMPSON,
    /** The gain that is still uncertain, anywhere. */
    GLOBAL,
    /** A better value of any one objective. */
    END;

    private static final double GOLDEN_RATIO = 0.6180339887;

    /** By a design's place, so that any run of designs holds each purpose in its share. */
    static Purpose at(Spending spending, Set<Part> parts) {
        double turn = spending.proposed() * GOLDEN_RATIO % 1;
        boolean local = turn < Tuning.LOCAL_SHARE || spending.left() <= Tuning.ENDGAME * spending.budget();
        if (local && parts.contains(Part.CARE)) {
            return LOCAL;
        }
        return turn < Tuning.LOCAL_SHARE + Tuning.THOMPSON_SHARE && parts.contains(Part.THOMPSON) ? THOMPSON : GLOBAL;
    }
}
