package io.infill.core.auto.acquisition;

import java.util.Set;

/** How far a pick trusts the models. No one attitude suits every problem, so picks take turns. */
enum SearchMode {
    /** Pushes an end of the front, if much can be gained there. */
    ENDS(0.5),
    /** Keeps to a trust region around good designs, and follows the predictions. */
    CAREFUL(0.5),
    /** Searches widely, takes the models at their word, and prefers what teaches most. */
    EVEN(1),
    /** Looks far from the good designs, with much doubt, in place of a pick that would teach nothing. */
    AFIELD(3);

    private static final double CAREFUL_SHARE = 0.5;

    /** With no front to spread along, careful picks gather at one spot and settle in a local optimum sooner. */
    private static final double CAREFUL_SHARE_OF_ONE_OBJECTIVE = 0.35;

    /** This last share of the budget is all careful, as little would be left to follow up a discovery. */
    private static final double ENDGAME = 0.2;

    private static final double GOLDEN_RATIO = 0.6180339887;

    private final double doubt;

    SearchMode(double doubt) {
        this.doubt = doubt;
    }

    /** The factor on the objectives' deviations. */
    double doubt() {
        return doubt;
    }

    /** The mode of a job's design by its place, so that any run of designs holds each in its share. */
    static SearchMode at(int index, double shareSpent, int objectives, Set<Part> parts) {
        double share = objectives == 1 ? CAREFUL_SHARE_OF_ONE_OBJECTIVE : CAREFUL_SHARE;
        boolean careful = index * GOLDEN_RATIO % 1 < share || shareSpent >= 1 - ENDGAME;
        return careful && parts.contains(Part.CARE) ? CAREFUL : EVEN;
    }
}
