package io.infill.core.tuning;

/**
 * The constants that decide how {@code auto} searches, each with its evidence. Limits on size, numerical tolerances and
 * the priors in {@code Term} and {@code SourceTerm} stay beside their code.
 *
 * <p>A figure is the change in the share of the best hypervolume after 100 evaluations, with its standard error, from
 * pairs of runs in a randomised factorial experiment. "Hard" is the tuning suite's rugged, valley, jumps and mixed
 * kinds, and "engineering" the suite of that name.
 */
public final class Tuning {

    // The models

    /** The prior mean of the curvature that all variables share. Adding that term gave +0.06 ± 0.02, hard. */
    public static final double CURVATURE = 1.5;

    /** Its prior variance. Twice both, from 1, gave -0.008 ± 0.013, hard, and +0.014 ± 0.006 on the other suites. */
    public static final double CURVATURE_VARIANCE = 2;

    /** How far the logarithms of the variables' rates may differ. At 2 it is -0.015 ± 0.011, hard. */
    public static final double RATE_SPREAD = 1.2;

    /** The same for their mean. Not varied. */
    public static final double MEAN_RATE_SPREAD = 2;

    /** The same for the weights of the additive kernels. At 0.5 it is -0.008 ± 0.013, hard. */
    public static final double WEIGHT_SPREAD = 1.5;

    /** The width of an input warp's prior. At 0.1 it is -0.023 ± 0.013, hard. */
    public static final double WARP_SPREAD = 0.5;

    /** A fit ends at a smaller gain in log likelihood. At 0.01 it costs a sixth more CPU, for -0.009 ± 0.008. */
    public static final double FIT_TOLERANCE = 0.03;

    /**
     * By how much held-out loss a goal's own model must beat its outputs', since a formula knows where its best values
     * lie. Always composing is no different: -0.013 ± 0.015, and +0.007 ± 0.007 on engineering and formulas.
     */
    public static final double COMPOSED_LEAD = 1;

    /** The most rows of other sources that a model learns from. At 70 it is -0.06 ± 0.02, for half the CPU. */
    public static final int GUIDING_ROWS = 150;

    /** How many principal components stand for a curve. With 8, as many of the 36 fits of {@code benchmark curves} succeed. */
    public static final int CURVE_SCORES = 12;

    /** How many kernels they share, as later ones are rougher. With one, 29 of 30 fits succeed, and 4 runs later. */
    public static final int CURVE_KERNELS = 4;

    // The picks

    /** The share of each real variable's range that the starting sample spans. At 1 it is -0.015 ± 0.007, engineering. */
    public static final double START_REACH = 0.8;

    /** The share of local picks. At 0.35 it is -0.013 ± 0.013, hard; with no others at all, about -0.1. */
    public static final double LOCAL_SHARE = 0.5;

    /** The share of Thompson picks. At 0 it is -0.014 ± 0.007, engineering; at 0.5 it is -0.020 ± 0.013, hard. */
    public static final double THOMPSON_SHARE = 0.25;

    /** How many designs a Thompson draw is joint over. Not varied. */
    public static final int ANCHORS = 40;

    /** This last share of the budget is all local. At 0 it is -0.027 ± 0.016, hard. */
    public static final double ENDGAME = 0.2;

    /**
     * Half the width of a trust region; from 0.2 to 0.5 it matters little. One that shrinks and restarts, as in TuRBO,
     * gave -0.024 ± 0.013, hard, and one that shrinks with the budget -0.046 ± 0.016.
     */
    public static final double RADIUS = 0.3;

    /** How much of the nearly sure gain a global pick leaves out. At 0 it is -0.044 ± 0.016, hard. */
    public static final double SURE_DISCOUNT = 0.9;

    /** The factor on the deviations for that gain. At 0.7 it is +0.006 ± 0.011, hard. */
    public static final double NEARLY_SURE = 0.3;

    /** One pick in so many seeks an end of the front. With none it is -0.046 ± 0.015; one in three is no better. */
    public static final int END_PERIOD = 4;

    /** It must expect to gain this share of the front's range. At 0.004 it is -0.004 ± 0.013, hard. */
    public static final double LEAST_END_GAIN = 0.015;

    /**
     * The factor on a constraint's deviation. Limits that bind together would each keep a margin, and stop progress:
     * at 1, the mass of sparse-limits was 3.4% above the least after 320 runs, and at 0.4 it was 1.4% after 300.
     */
    public static final double CONSTRAINT_SPREAD = 0.5;

    // The reference point

    /** How far behind the front volume counts in full. At 0.4 it is +0.002 ± 0.016, hard. */
    public static final double MARGIN = 0.1;

    /** The most that volume beyond that counts. With none it is -0.060 ± 0.015; twice as much is -0.023 ± 0.013. */
    public static final double FAR_WEIGHT = 0.3;

    /** The weighted length of that zone, in ranges of the front. It was varied with the weight. */
    public static final double FAR_LENGTH = 0.5;

    /** What volume below a floor counts. Trusting fewer floors gave -0.008 ± 0.007, engineering, whose penalties have them. */
    public static final double FLOOR_WEIGHT = 0.01;

    /** A front's range is at least this share of the objective's spread. At 0.1 it is -0.012 ± 0.006. */
    public static final double LEAST_RANGE = 0.3;

    /** A member that gains less than this for a unit of another objective does not stretch the range. At 0 it is -0.009 ± 0.006. */
    public static final double LEAST_TRADE_OFF = 0.003;

    // Convergence and failures. The shares do not show these, so PitfallsTest and HardOutputsTest are their evidence.

    /** A pick is wasted if it is worth less than this, in ranges of the front. */
    public static final double NO_GAIN = 1e-4;

    /** It must also lie this close to an earlier design. */
    public static final double CROWDED_DISTANCE = 0.003;

    /** This share of such designs may still refine an optimum. */
    public static final double CROWDED_SHARE = 0.08;

    /** How steeply caution rises with the share of failures, as the models promise much beyond a failing region's edge. */
    public static final double CAUTION = 40;

    // Levels, on the suite related. Keeping a quarter of the budget for real runs gave -0.019 ± 0.011, so none is kept.

    /** How many times more than a real run a coarse one must teach for its cost. At 1 it is +0.002 ± 0.011, but slower to give up a useless level. */
    public static final double COARSE_ADVANTAGE = 2;

    /** The least share of the cost so far that real runs get, so that a stopped job has a front. At 0 it is -0.001 ± 0.011. */
    public static final double REAL_SHARE = 0.2;

    // Robust searches, on the tuning problems of benchmark robust

    /** The search aims at this share of the failures that are allowed, so that a later model still accepts its designs. Not varied. */
    public static final double FAILURE_AIM = 0.7;

    /** At most one pick in so many is a built part, and one in two at the end of the budget. Five runs without any show no clear difference. */
    public static final int PROBE_PERIOD = 4;

    /** A part is worth simulating if an objective there is unsure by this share of the front's range. Not varied. */
    public static final double OBJECTIVE_DOUBT = 0.05;

    /** Or a binding constraint by this share of its scatter, beyond which no design on the limit could be vouched for. */
    public static final double LIMIT_DOUBT = 0.15;

    private Tuning() {}
}
