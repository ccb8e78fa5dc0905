package io.infill.worker.evaluator;

import io.infill.proto.v1.Input;
import io.infill.proto.v1.Task;
import io.infill.text.InvalidInputException;
import io.infill.text.Spelling;
import io.infill.text.document.Documents;
import io.infill.text.document.Node;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import tools.jackson.core.io.JsonStringEncoder;

/** Reads a task's settings and variables, and checks its needed outputs. */
public final class Inputs {
    private Inputs() {}

    /** A job's settings, from the JSON in which a task carries them. */
    public static Node settings(String json) {
        return Documents.fromJson(json, "settings");
    }

    /** The value of a real or integer variable. */
    public static double number(Input input) {
        return switch (input.getValueCase()) {
            case REAL -> input.getReal();
            case INTEGER -> (double) input.getInteger();
            case TEXT, VALUE_NOT_SET ->
                throw new InvalidInputException(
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

    /** The design as one line of JSON. */
    public static String json(Task task) {
        return ascii(task.getInputsList().stream()
                .map(input ->
                        quoted(input.getName()) + ": " + (input.hasText() ? quoted(input.getText()) : text(input)))
                .collect(Collectors.joining(", ", "{", "}\n")));
    }

    /** JSON that survives any locale. */
    public static String ascii(String json) {
        StringBuilder ascii = new StringBuilder();
        json.chars().forEach(each -> ascii.append(each < 127 ? Character.toString(each) : "\\u%04x".formatted(each)));
        return ascii.toString();
    }

    private static String quoted(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        JsonStringEncoder.getInstance().quoteAsString(text, quoted);
        return quoted.append('"').toString();
    }

    /** The needed outputs that are absent or not finite. */
    public static List<String> lacking(Task task, Map<String, Double> outputs, Map<String, double[]> lists) {
        return task.getNeededOutputsList().stream()
                .filter(name -> lists.containsKey(name)
                        ? !Arrays.stream(lists.get(name)).allMatch(Double::isFinite)
                        : !Double.isFinite(outputs.getOrDefault(name, Double.NaN)))
                .toList();
    }

    /** Refuses a task whose job reads an output that is not among those given. */
    public static void requireOutputs(Task task, String evaluator, List<String> given) {
        for (String needed : task.getNeededOutputsList()) {
            if (!given.contains(needed)) {
                throw new InvalidInputException(
                        "objectives and constraints",
                        evaluator + " gives no output '" + needed + "'. " + Spelling.suggest(needed, given));
            }
        }
    }
}
