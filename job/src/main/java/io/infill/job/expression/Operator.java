package io.infill.job.expression;

import java.util.List;

/** The operations of a formula. StrictMath keeps results, and so designs, equal on every machine. */
public enum Operator {
    ADD,
    MULTIPLY,
    DIVIDE,
    POWER,
    MIN,
    MAX,
    NEGATE,
    ABS,
    SQRT,
    LOG,
    EXP;

    static final List<String> FUNCTIONS = List.of("abs", "sqrt", "log", "exp", "min", "max");

    boolean unary() {
        return switch (this) {
            case NEGATE, ABS, SQRT, LOG, EXP -> true;
            default -> false;
        };
    }

    double apply(double left, double right) {
        return switch (this) {
            case ADD -> left + right;
            case MULTIPLY -> left * right;
            case DIVIDE -> left / right;
            case POWER -> StrictMath.pow(left, right);
            case MIN -> Math.min(left, right);
            case MAX -> Math.max(left, right);
            case NEGATE -> -left;
            case ABS -> Math.abs(left);
            case SQRT -> Math.sqrt(left);
            case LOG -> StrictMath.log(left);
            case EXP -> StrictMath.exp(left);
        };
    }
}
