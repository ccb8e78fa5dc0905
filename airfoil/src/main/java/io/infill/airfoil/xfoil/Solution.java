package io.infill.airfoil.xfoil;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A converged point, as XFOIL prints it. Transition is in fractions of the chord. */
public record Solution(
        double cl,
        double cd,
        double cm,
        double alpha,
        double transitionUpper,
        double transitionLower,
        double pressureDrag) {
    static final List<String> NAMES = List.of("cl", "cd", "cm", "alpha", "xtr_upper", "xtr_lower");

    private static final String NUMBER = " *(-?\\d*\\.\\d+(?:E[-+]\\d+)?)";
    private static final String TRANSITION = " +\\w+ +transition at x/c =" + NUMBER + "[^\\n]*\\s+";
    private static final Pattern ITERATION = Pattern.compile("Side 1" + TRANSITION + "Side 2" + TRANSITION
            + "\\d+ +rms:" + NUMBER + "[^\\n]*\\s+a =" + NUMBER + " +CL =" + NUMBER
            + "\\s+Cm =" + NUMBER + " +CD =" + NUMBER + "(?:[^\\n]*CDp =" + NUMBER + ")?[^\\n]*\\n");
    /** Some builds add a line that ends in '#', whose third number is the drag with one more decimal. */
    private static final Pattern FINER_DRAG = Pattern.compile(" *\\S+ +\\S+ " + NUMBER + " [^\\n]*#");

    private static final double CONVERGED = 1e-4;
    private static final double DRAG_STEP = 1e-5;

    /** Reads the last iteration; empty unless it is complete and has converged. */
    static Optional<Solution> parse(String output) {
        int start = output.lastIndexOf("Side 1", output.lastIndexOf("rms:"));
        if (start < 0) {
            return Optional.empty();
        }
        Matcher last = ITERATION.matcher(output).region(start, output.length());
        if (!last.lookingAt() || number(last, 3) >= CONVERGED || number(last, 7) <= 0) {
            return Optional.empty();
        }
        double cd = number(last, 7);
        Matcher finer = FINER_DRAG.matcher(output).region(last.end(), output.length());
        if (finer.lookingAt() && Math.abs(number(finer, 1) - cd) < DRAG_STEP) {
            cd = number(finer, 1);
        }
        return Optional.of(new Solution(
                number(last, 5),
                cd,
                number(last, 6),
                number(last, 4),
                number(last, 1),
                number(last, 2),
                last.group(8) == null ? 0 : number(last, 8)));
    }

    private static double number(Matcher matcher, int group) {
        return Double.parseDouble(matcher.group(group));
    }

    Solution halfwayTo(Solution other) {
        return new Solution(
                (cl + other.cl) / 2,
                (cd + other.cd) / 2,
                (cm + other.cm) / 2,
                (alpha + other.alpha) / 2,
                (transitionUpper + other.transitionUpper) / 2,
                (transitionLower + other.transitionLower) / 2,
                (pressureDrag + other.pressureDrag) / 2);
    }

    /** In the order of {@link #NAMES}. */
    List<Double> values() {
        return List.of(cl, cd, cm, alpha, transitionUpper, transitionLower);
    }
}
