package io.infill.core.auto.acquisition;

import java.util.Set;

/** How far a pick trusts the models. No one attitude suits every problem, so picks take turns. */
public enum SearchMode {
    /** Stays near good designs and follows the predictions. */
    CAREFUL(0.5),
    /** Searches the whole space, and takes the models at their word. */
    EVEN(1);

    private static final double CAREFUL_SHARE = 0.5;

    /** This last share of the budget is all careful, as little would be left to follow up a discovery. */
    private static final double ENDGAME = 0.2;

    private static final double GOLDEN_RATIO = 0.6180339887;

    /** The factor on the objectives' deviations. */
    final double doubt;

    SearchMode(double doubt) {
        this.doubt = doubt;
    }

    /** The temper of a job's design by its place, so that any run of designs holds each in its share. */
    public static SearchMode at(int index, int budget, Set<Part> parts) {
        boolean careful = index * GOLDEN_RATIO % 1 < CAREFUL_SHARE || index >= (1 - ENDGAME) * budget;
        return careful && parts.contains(Part.CARE) ? CAREFUL : EVEN;
    }
}
