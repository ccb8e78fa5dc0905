package io.infill.cli.worker;

import io.infill.cli.extensions.Extensions;
import io.infill.extension.command.CommandFailure;
import io.infill.extension.command.UserFiles;
import io.infill.text.InvalidInputException;
import io.infill.text.Place;
import io.infill.text.Spelling;
import io.infill.text.document.Documents;
import io.infill.text.document.Node;
import io.infill.worker.Commands;
import io.infill.worker.evaluator.Evaluator;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what evaluates designs. COMMAND replaces a config file's entry, and that a built-in. */
public final class EvaluatorOptions {
    @Option(names = "--config", paramLabel = "FILE", description = "A YAML file of commands to evaluate with.")
    private @Nullable Path config;

    @Option(
            names = "--time-limit",
            paramLabel = "TIME",
            converter = TimeConverter.class,
            description = "Fails a design if COMMAND takes longer, as in 90s or 2h.")
    private @Nullable Duration timeLimit;

    @Option(
            names = "--folder",
            paramLabel = "DIR",
            description = "COMMAND runs in a fresh copy of DIR, in which each NAME.template is filled in as NAME.")
    private @Nullable String folder;

    @Option(
            names = "--template",
            paramLabel = "FILE",
            description = "An input file for COMMAND, with {name} for each variable.")
    private List<String> templates = new ArrayList<>();

    @Option(names = "--copy", paramLabel = "PATH", description = "A file or folder that COMMAND needs beside it.")
    private List<String> files = new ArrayList<>();

    @Option(names = "--results", paramLabel = "FILE", description = "The file in which COMMAND leaves its outputs.")
    private @Nullable String results;

    @Option(names = "--log", paramLabel = "FILE", description = "A file in which COMMAND says why it failed.")
    private List<String> logs = new ArrayList<>();

    @Option(
            names = "--attach",
            paramLabel = "PATTERN",
            description = "Small files to store with each design, as in '*.png'.")
    private List<String> attached = new ArrayList<>();

    @Option(names = "--dakota", description = "COMMAND is a Dakota analysis driver.")
    private boolean dakota;

    /** For the Python client: a hash of each value that its function depends on, by name. */
    @Option(names = "--version-part", hidden = true)
    private Map<String, String> versionParts = new LinkedHashMap<>();

    private Path home = Path.of("");

    /** Lets relative paths count from another folder than the current one. */
    public EvaluatorOptions in(Path other) {
        home = other;
        return this;
    }

    /** Whether any option names or describes a simulator. */
    public boolean given() {
        return config != null || !entry().isEmpty();
    }

    /**
     * The evaluator for one job, ready to run.
     *
     * @param command the words after {@code --}; may be empty
     */
    public Evaluator forJob(String name, List<String> command) {
        Evaluator evaluator = byName(name, command, name::equals).get(name);
        if (evaluator == null) {
            List<String> builtIn =
                    Extensions.evaluators().stream().map(Evaluator::name).toList();
            throw CommandFailure.wrongInput("evaluator: '" + name + "' is not built in"
                    + (config == null ? "" : ", nor in " + config)
                    + ". For your own simulator, end the line with '-- COMMAND', or give --config. Or use a built-in one. "
                    + Spelling.suggest(name, builtIn));
        }
        evaluator.unavailable().ifPresent(reason -> {
            throw CommandFailure.failed(reason);
        });
        return evaluator;
    }

    /** Every wanted evaluator, with the command, if there is one, under the given name. */
    Map<String, Evaluator> byName(String commandName, List<String> command, Predicate<String> wanted) {
        List<Evaluator> all = new ArrayList<>(Extensions.evaluators());
        all.removeIf(evaluator -> !wanted.test(evaluator.name()));
        if (config != null) {
            all.addAll(configured(home.resolve(config), wanted));
        }
        Map<String, Node> entry = entry();
        if (!command.isEmpty()) {
            put(entry, "command", command);
            all.add(Commands.of(commandName, new Node.Mapping(new Place("", 0), entry), home));
        } else if (!entry.isEmpty()) {
            throw CommandFailure.wrongInput(
                    "--time-limit, --folder, --template, --copy, --results, --log, --attach and --dakota describe a command,"
                            + " but there is none. End the line with '-- COMMAND', or set them in the config file.");
        }
        Map<String, Evaluator> byName = new LinkedHashMap<>();
        all.forEach(evaluator -> byName.put(evaluator.name(), evaluator));
        return byName;
    }

    private static List<Evaluator> configured(Path file, Predicate<String> wanted) {
        try {
            return Commands.configured(
                    Documents.read(UserFiles.bytes(file, Documents.MAX_BYTES)),
                    file.toAbsolutePath().resolveSibling(""),
                    wanted);
        } catch (InvalidInputException wrong) {
            throw CommandFailure.wrongInput(file + ": " + wrong.getMessage());
        }
    }

    /** The options as a config file would have them. */
    private Map<String, Node> entry() {
        Map<String, Node> entry = new LinkedHashMap<>();
        put(entry, "templates", templates);
        put(entry, "files", files);
        put(entry, "logs", logs);
        put(entry, "attach", attached);
        put(
                entry,
                "time_limit",
                timeLimit == null
                        ? null
                        : BigDecimal.valueOf(timeLimit.toMillis(), 3).toPlainString());
        put(entry, "folder", folder);
        put(entry, "results", results);
        put(entry, "dakota", dakota ? "true" : null);
        if (!versionParts.isEmpty()) {
            Map<String, Node> parts = new LinkedHashMap<>();
            versionParts.forEach((name, hash) -> put(parts, name, hash));
            entry.put("version_parts", new Node.Mapping(new Place("version_parts", 0), parts));
        }
        return entry;
    }

    private static void put(Map<String, Node> entry, String key, List<String> words) {
        if (!words.isEmpty()) {
            List<Node> items = words.stream().map(word -> text(key, word)).toList();
            entry.put(key, new Node.Sequence(new Place(key, 0), items));
        }
    }

    private static void put(Map<String, Node> entry, String key, @Nullable String word) {
        if (word != null) {
            entry.put(key, text(key, word));
        }
    }

    private static Node text(String key, String word) {
        return new Node.Scalar(new Place(key, 0), word, Node.Kind.TEXT);
    }
}
