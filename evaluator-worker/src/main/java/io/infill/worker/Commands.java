package io.infill.worker;

import io.infill.text.InvalidInputException;
import io.infill.text.document.Node;
import io.infill.worker.command.CommandEvaluator;
import io.infill.worker.evaluator.Evaluator;
import io.infill.worker.settings.Setting;
import io.infill.worker.settings.SettingsException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Makes evaluators of users' commands. A mistake gives an {@link InvalidInputException}. */
public final class Commands {
    private Commands() {}

    /**
     * @param entry the command and its options, as a config file would have them
     * @param home the folder from which relative paths count
     */
    public static Evaluator of(String name, ObjectNode entry, Path home) {
        try {
            return new CommandEvaluator(name, new Setting("", entry), home);
        } catch (SettingsException wrong) {
            throw new InvalidInputException("", wrong.reason());
        }
    }

    public static boolean isCommand(Evaluator evaluator) {
        return evaluator instanceof CommandEvaluator;
    }

    /** Refuses a place for Infill's own files that every run would copy, and whose changes would change the version. */
    public static void requireNotCopied(Evaluator evaluator, String option, Path place) {
        if (evaluator instanceof CommandEvaluator command
                && command.folder()
                        .filter(place.toAbsolutePath().normalize()::startsWith)
                        .isPresent()) {
            throw new InvalidInputException(
                    "",
                    option + ": " + place + " lies in " + command.folder().orElseThrow() + ", which every run copies."
                            + " Choose a place outside it, or put the solver's files in a folder of their own.");
        }
    }

    /** Those of a config file. Only the wanted ones are checked, as the others may need programs that this machine lacks. */
    public static List<Evaluator> configured(Node file, Path home, Predicate<String> wanted) {
        try {
            Setting config = new Setting("", asWritten(file.mapping(), false));
            Setting entries = config.allowing("evaluators").get("evaluators");
            if (entries.keys().isEmpty()) {
                throw entries.expected("one or more, as in beam: {command: [python3, beam.py]}");
            }
            return entries.keys().stream()
                    .filter(wanted)
                    .<Evaluator>map(name -> new CommandEvaluator(name, entries.get(name), home))
                    .toList();
        } catch (SettingsException wrong) {
            throw new InvalidInputException("", wrong.reason());
        }
    }

    /**
     * Every value stays text, since a program may tell 1e6 from 1E+6, and the version 1.1 is not 1.10.
     *
     * @param verbatim whether even null is a word, as it is in a list of arguments
     */
    private static JsonNode asWritten(Node node, boolean verbatim) {
        if (node instanceof Node.Mapping mapping) {
            ObjectNode object = JsonNodeFactory.instance.objectNode();
            mapping.entries()
                    .forEach((key, value) -> object.set(
                            key, asWritten(value, mapping.place().path().endsWith(".environment"))));
            return object;
        }
        if (node instanceof Node.Sequence sequence) {
            ArrayNode array = JsonNodeFactory.instance.arrayNode();
            sequence.elements().forEach(item -> array.add(asWritten(item, true)));
            return array;
        }
        Node.Scalar scalar = (Node.Scalar) node;
        return scalar.kind() == Node.Kind.NULL && !verbatim
                ? JsonNodeFactory.instance.nullNode()
                : JsonNodeFactory.instance.stringNode(scalar.written());
    }
}
