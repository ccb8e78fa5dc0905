package io.infill.worker.evaluator;

import io.infill.proto.v1.Input;
import io.infill.proto.v1.Task;
import io.infill.worker.settings.Names;
import io.infill.worker.settings.SettingsException;
import java.util.List;

/** What the built-in evaluators ask of a task's variables and needed outputs. */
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

    /** Refuses a task whose job reads an output that is not among those given. */
    public static void requireOutputs(Task task, String evaluator, List<String> given) {
        for (String needed : task.getNeededOutputsList()) {
            if (!given.contains(needed)) {
                throw new SettingsException(
                        "objectives and constraints",
                        evaluator + " gives no output '" + needed + "'. " + Names.advice(needed, given));
            }
        }
    }
}
