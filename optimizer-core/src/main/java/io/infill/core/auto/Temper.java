package io.infill.core.auto;

import java.util.Set;

/** How far a pick trusts the models. No one attitude suits every problem, so picks take turns. */
enum Temper {
    /** Stays near good designs and follows the predictions. */
    CAREFUL(0.5),
    /** Searches the whole space, and takes the models at their word. */
    EVEN(1),
    /** Changes one variable of a good design, where a model that is too sure of itself may hide a piece of the front. */
    PROBING(4);

    private static final double CAREFUL_SHARE = 0.5;
    private static final double PROBING_SHARE = 0.1;
    /** The last designs are all careful, as nothing would be left to follow up a discovery. */
    private static final int LONGEST_ENDGAME = 40;

    private static final double GOLDEN_RATIO = 0.6180339887;

    /** The factor on the objectives' deviations. */
    final double doubt;

    Temper(double doubt) {
        this.doubt = doubt;
    }

    /** The temper of a job's design by its place, so that any run of designs holds each in its share. */
    static Temper at(int index, int budget, Set<Part> parts) {
        double turn = index * GOLDEN_RATIO % 1;
        if (turn < CAREFUL_SHARE || budget - index <= Math.min(LONGEST_ENDGAME, budget / 5)) {
            return parts.contains(Part.CARE) ? CAREFUL : EVEN;
        }
        return turn < CAREFUL_SHARE + PROBING_SHARE && parts.contains(Part.PROBES) ? PROBING : EVEN;
    }
}
