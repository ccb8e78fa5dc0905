package io.infill.text.expression;

import java.util.List;

/**
 * The operations of a formula. StrictMath keeps results, and so designs, equal on every machine. A condition is 1 or 0,
 * and NaN where it cannot be decided.
 */
public enum Operator {
    ADD,
    MULTIPLY,
    DIVIDE,
    POWER,
    MIN,
    MAX,
    LESS,
    AT_MOST,
    GREATER,
    AT_LEAST,
    EQUAL,
    UNEQUAL,
    AND,
    OR,
    IF,
    /** One argument for each load case. No formula is written with it: a job puts it in. */
    CASES,
    INTERPOLATE,
    NOT,
    NEGATE,
    ABS,
    SQRT,
    LOG,
    LOG10,
    EXP,
    SIN,
    COS,
    TAN,
    ATAN,
    FLOOR,
    CEIL,
    ROUND,
    MEAN,
    SUM,
    RMS,
    STD,
    /** {@code min} of one list. */
    LEAST,
    /** {@code max} of one list. */
    GREATEST,
    /** Its argument within each load case by itself. The job replaces it too. */
    EACH,
    /** Its argument at a job's start design. The job replaces it before anything is computed. */
    START;

    /** The share of a value that rounding may have added or taken: some 45 units in the last place. */
    public static final double ROUNDING = 1e-14;

    static final List<String> FUNCTIONS = List.of(
            "abs",
            "sqrt",
            "log",
            "log10",
            "exp",
            "sin",
            "cos",
            "tan",
            "atan",
            "floor",
            "ceil",
            "round",
            "min",
            "max",
            "if",
            "start",
            "mean",
            "sum",
            "rms",
            "std",
            "interpolate",
            "each");

    public boolean unary() {
        return compareTo(NOT) >= 0;
    }

    public boolean comparison() {
        return compareTo(LESS) >= 0 && compareTo(UNEQUAL) <= 0;
    }

    /** Whether it makes one number of a list. */
    public boolean reduces() {
        return compareTo(MEAN) >= 0 && compareTo(GREATEST) <= 0;
    }

    /** Whether it treats each element of a list by itself. */
    public boolean elementwise() {
        return !reduces() && this != CASES && this != INTERPOLATE;
    }

    /** Whether its result is true or false. */
    public boolean condition() {
        return comparison() || this == AND || this == OR || this == NOT;
    }

    /** A unary operator ignores {@code right}. */
    public double apply(double left, double right) {
        return switch (this) {
            case ADD -> left + right;
            case MULTIPLY -> left * right;
            case DIVIDE -> left / right;
            case POWER -> StrictMath.pow(left, right);
            case MIN -> Math.min(left, right);
            case MAX -> Math.max(left, right);
            case LESS -> truth(left < right && !alike(left, right), left, right);
            case AT_MOST -> truth(left < right || alike(left, right), left, right);
            case GREATER -> LESS.apply(right, left);
            case AT_LEAST -> AT_MOST.apply(right, left);
            case EQUAL -> truth(alike(left, right), left, right);
            case UNEQUAL -> truth(!alike(left, right), left, right);
            case AND -> left == 0 || right == 0 ? 0 : truth(true, left, right);
            case OR -> Math.abs(left) > 0 || Math.abs(right) > 0 ? 1 : truth(false, left, right);
            case NOT -> truth(left == 0, left, 0);
            case NEGATE -> -left;
            case ABS -> Math.abs(left);
            case SQRT -> Math.sqrt(left);
            case LOG -> StrictMath.log(left);
            case LOG10 -> StrictMath.log10(left);
            case EXP -> StrictMath.exp(left);
            case SIN -> StrictMath.sin(left);
            case COS -> StrictMath.cos(left);
            case TAN -> StrictMath.tan(left);
            case ATAN -> StrictMath.atan(left);
            // 0.3 / 0.1 is just under 3.
            case FLOOR -> alike(left, Math.rint(left)) ? Math.rint(left) : Math.floor(left);
            case CEIL -> -FLOOR.apply(-left, 0) + 0.0;
            case ROUND -> Math.copySign(FLOOR.apply(Math.abs(left) + 0.5, 0), left) + 0.0;
            case IF, START, EACH, CASES, INTERPOLATE, MEAN, SUM, RMS, STD, LEAST, GREATEST ->
                throw new IllegalStateException(this + " is no function of numbers");
        };
    }

    private static boolean alike(double left, double right) {
        return left == right || Math.abs(left - right) <= ROUNDING * Math.min(Math.abs(left), Math.abs(right));
    }

    private static double truth(boolean holds, double left, double right) {
        if (Double.isNaN(left) || Double.isNaN(right)) {
            return Double.NaN;
        }
        return holds ? 1 : 0;
    }
}
