package io.infill.worker.command;

import io.infill.proto.v1.Input;
import io.infill.proto.v1.Task;
import io.infill.text.Numbers;
import io.infill.text.document.Node;
import io.infill.worker.deck.Deck;
import io.infill.worker.evaluator.Inputs;
import io.infill.worker.output.Reading;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The files by which Sandia's Dakota talks to a {@code fork} analysis driver. Only function values are asked for.
 *
 * @param responses the driver's outputs in its order; if empty, those that the job needs
 */
record Dakota(
        String parametersFile, boolean aprepro, boolean verbatim, List<String> responses, List<String> components) {

    /** The driver reported a failure, or wrote results that Dakota would not read. */
    static final class WrongResults extends Exception {
        private static final long serialVersionUID = 1;

        WrongResults(String reason) {
            super(reason);
        }
    }

    /** From {@code true}, or from a map of options. */
    static Optional<Dakota> read(Node setting) {
        if (setting instanceof Node.Scalar && !setting.flag()) {
            return Optional.empty();
        }
        Node options = setting instanceof Node.Scalar
                ? new Node.Mapping(setting.place(), Map.of())
                : setting.mapping().allowing(List.of("parameters", "format", "verbatim", "responses", "components"));
        return Optional.of(new Dakota(
                Deck.fileName(options.get("parameters"), "params.in"),
                options.get("format")
                        .orElse("standard")
                        .oneOf("format", List.of("standard", "aprepro"))
                        .equals("aprepro"),
                options.get("verbatim").flag(),
                options.get("responses").words(),
                options.get("components").words()));
    }

    String canonical() {
        return List.of(parametersFile, aprepro, verbatim, responses, components).toString();
    }

    List<String> responses(Task task) {
        return responses.isEmpty() ? task.getNeededOutputsList() : responses;
    }

    List<String> arguments(List<String> words, String resultsFile) {
        List<String> arguments = new ArrayList<>();
        words.forEach(word ->
                arguments.add(word.replace("{PARAMETERS}", parametersFile).replace("{RESULTS}", resultsFile)));
        if (!verbatim) {
            arguments.addAll(List.of(parametersFile, resultsFile));
        }
        return arguments;
    }

    String parameters(Task task, String driver) {
        // The protocol numbers the kinds in Dakota's order, and drivers may count lines.
        List<Input> inputs = task.getInputsList().stream()
                .sorted(Comparator.comparing(Dakota::kind))
                .toList();
        List<String> responses = responses(task);
        int reals = (int) inputs.stream()
                .filter(input -> kind(input) == Input.Kind.KIND_CONTINUOUS)
                .count();
        StringBuilder file = new StringBuilder(header(inputs.size(), "variables", "DAKOTA_VARS"));
        inputs.forEach(input -> file.append(line(value(input), input.getName())));
        file.append(header(responses.size(), "functions", "DAKOTA_FNS"));
        for (int i = 1; i <= responses.size(); i++) {
            file.append(line("1", "ASV_" + i + ":" + responses.get(i - 1)));
        }
        file.append(header(reals, "derivative_variables", "DAKOTA_DER_VARS"));
        for (int i = 1; i <= reals; i++) {
            file.append(line(
                    Integer.toString(i), "DVV_" + i + ":" + inputs.get(i - 1).getName()));
        }
        file.append(header(components.size(), "analysis_components", "DAKOTA_AN_COMPS"));
        for (int i = 1; i <= components.size(); i++) {
            file.append(line(string(components.get(i - 1)), "AC_" + i + ":" + driver));
        }
        return file.append(header(task.getNumber(), "eval_id", "DAKOTA_EVAL_ID"))
                .append(header(0, "metadata", "DAKOTA_METADATA"))
                .toString();
    }

    private static Input.Kind kind(Input input) {
        if (input.getKind() != Input.Kind.KIND_UNSPECIFIED) {
            return input.getKind();
        }
        return input.hasReal()
                ? Input.Kind.KIND_CONTINUOUS
                : input.hasInteger() ? Input.Kind.KIND_INTEGER_RANGE : Input.Kind.KIND_TEXT_SET;
    }

    private String header(int value, String tag, String apreproTag) {
        return line(Integer.toString(value), aprepro ? apreproTag : tag);
    }

    private String line(String value, String tag) {
        return aprepro
                ? " ".repeat(20) + "{ %-15s = %22s }\n".formatted(tag, value)
                : " ".repeat(21) + "%22s %s\n".formatted(value, tag);
    }

    private String value(Input input) {
        if (input.hasReal() || kind(input) == Input.Kind.KIND_REAL_SET) {
            String usual = String.format(Locale.ROOT, "%.15e", Inputs.number(input));
            return Double.parseDouble(usual) == Inputs.number(input)
                    ? usual
                    : String.format(Locale.ROOT, "%.16e", Inputs.number(input));
        }
        return input.hasText() ? string(input.getText()) : Inputs.text(input);
    }

    private String string(String text) {
        return aprepro ? '"' + text + '"' : text;
    }

    /** Values count by position, as in Dakota, unless their labels name every response. */
    Map<String, Reading> readings(Task task, String file, String results) throws WrongResults {
        if (results.strip().regionMatches(true, 0, "fail", 0, 4)) {
            throw new WrongResults("The driver reported: "
                    + results.strip().lines().findFirst().orElseThrow());
        }
        List<Reading> values = new ArrayList<>();
        Map<String, Reading> labelled = new LinkedHashMap<>();
        boolean mayBeLabel = false;
        int line = 0;
        for (String text : results.lines().toList()) {
            line++;
            for (String token : Pattern.compile("\\s+")
                    .splitAsStream(text)
                    .filter(word -> !word.isEmpty())
                    .toList()) {
                boolean number = Numbers.parsePrinted(token).isPresent();
                if (number) {
                    values.add(Reading.of(token, file + ", line " + line));
                } else if (mayBeLabel && !token.matches("[-+.\\d\\[*].*")) {
                    labelled.put(token, values.get(values.size() - 1));
                } else {
                    throw new WrongResults("The results file has '" + token + "' where a number belongs.");
                }
                mayBeLabel = number;
            }
        }
        List<String> names = responses(task);
        if (!names.isEmpty() && labelled.keySet().containsAll(names)) {
            return labelled;
        }
        if (values.size() != names.size()) {
            throw new WrongResults(
                    "The results file has %s value(s) for %s response(s): %s. List the driver's responses in its order."
                            .formatted(values.size(), names.size(), String.join(", ", names)));
        }
        Map<String, Reading> readings = new LinkedHashMap<>();
        for (int i = 0; i < names.size(); i++) {
            readings.put(names.get(i), values.get(i));
        }
        return readings;
    }
}
