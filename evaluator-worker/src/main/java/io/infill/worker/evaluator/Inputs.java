package io.infill.worker.evaluator;

import io.infill.proto.v1.Input;
import io.infill.proto.v1.Task;
import io.infill.text.Spelling;
import io.infill.worker.settings.SettingsException;
import java.math.BigDecimal;
import java.util.List;

/** Reads a task's variables and checks its needed outputs. */
public final class Inputs {
    private Inputs() {}

    /** The value of a real or integer variable. */
    public static double number(Input input) {
        return switch (input.getValueCase()) {
            case REAL -> input.getReal();
            case INTEGER -> (double) input.getInteger();
            case TEXT, VALUE_NOT_SET ->
                throw new SettingsException(
                        "variables." + input.getName(),
                        "this evaluator needs a number, but got '" + input.getText() + "'. Give it a min and a max.");
        };
    }

    /** The value as text, from which a number reads back exactly. */
    public static String text(Input input) {
        return switch (input.getValueCase()) {
            case REAL -> plain(input.getReal());
            case INTEGER -> Long.toString(input.getInteger());
            case TEXT, VALUE_NOT_SET -> input.getText();
        };
    }

    /** Java turns to exponents early, at 1.0E-4, and tools such as bc do not read them. */
    private static String plain(double value) {
        if (!(Math.abs(value) >= 1e-9 && Math.abs(value) < 1e15)) {
            return Double.toString(value).replace('E', 'e');
        }
        String digits = BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
        return digits.contains(".") ? digits : digits + ".0";
    }

    /** Refuses a task whose job reads an output that is not among those given. */
    public static void requireOutputs(Task task, String evaluator, List<String> given) {
        for (String needed : task.getNeededOutputsList()) {
            if (!given.contains(needed)) {
                throw new SettingsException(
                        "objectives and constraints",
                        evaluator + " gives no output '" + needed + "'. " + Spelling.suggest(needed, given));
            }
        }
    }
}
