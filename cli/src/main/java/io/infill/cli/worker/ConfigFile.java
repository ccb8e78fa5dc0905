package io.infill.cli.worker;

import io.infill.cli.files.UserFiles;
import io.infill.cli.shell.CommandFailure;
import io.infill.text.InvalidInputException;
import io.infill.text.document.Documents;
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

/** A worker's config file: the commands that it offers, by name. */
final class ConfigFile {
    private ConfigFile() {}

    /** Only the wanted entries are checked, as the others may need programs that this machine lacks. */
    static List<Evaluator> read(Path file, Predicate<String> wanted) {
        try {
            Setting config = new Setting(
                    "",
                    asWritten(
                            Documents.read(UserFiles.bytes(file, Documents.MAX_BYTES))
                                    .mapping(),
                            false));
            Setting entries = config.allowing("evaluators").get("evaluators");
            if (entries.keys().isEmpty()) {
                throw entries.expected("one or more, as in beam: {command: [python3, beam.py]}");
            }
            Path home = file.toAbsolutePath().resolveSibling("");
            return entries.keys().stream()
                    .filter(wanted)
                    .<Evaluator>map(name -> new CommandEvaluator(name, entries.get(name), home))
                    .toList();
        } catch (InvalidInputException | SettingsException wrong) {
            throw CommandFailure.wrongInput(file + ": " + wrong.getMessage());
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
