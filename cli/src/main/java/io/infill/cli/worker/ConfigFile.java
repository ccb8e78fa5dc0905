package io.infill.cli.worker;

import io.infill.cli.files.UserFiles;
import io.infill.cli.shell.CommandFailure;
import io.infill.text.InvalidInputException;
import io.infill.text.document.Documents;
import io.infill.worker.command.CommandEvaluator;
import io.infill.worker.evaluator.Evaluator;
import io.infill.worker.settings.Setting;
import io.infill.worker.settings.SettingsException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.json.JsonMapper;

/** A worker's config file: the commands that it offers, by name. */
final class ConfigFile {
    private ConfigFile() {}

    /** Only the wanted entries are checked, as the others may need programs that this machine lacks. */
    static List<Evaluator> read(Path file, Predicate<String> wanted) {
        try {
            String json = Documents.toJson(
                    Documents.read(UserFiles.bytes(file, Documents.MAX_BYTES)).mapping());
            // As decimals, the versions 1.1 and 1.10 stay apart.
            Setting config = new Setting(
                    "",
                    JsonMapper.shared()
                            .reader()
                            .with(JsonNodeFeature.USE_BIG_DECIMAL_FOR_FLOATS)
                            .without(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
                            .readTree(json));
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
}
