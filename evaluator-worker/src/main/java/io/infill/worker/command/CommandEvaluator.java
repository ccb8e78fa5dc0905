package io.infill.worker.command;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.infill.proto.v1.Input;
import io.infill.proto.v1.Task;
import io.infill.text.Durations;
import io.infill.worker.evaluator.Evaluator;
import io.infill.worker.evaluator.Inputs;
import io.infill.worker.evaluator.Outcome;
import io.infill.worker.process.ProcessTree;
import io.infill.worker.process.Scratch;
import io.infill.worker.settings.Setting;
import io.infill.worker.settings.SettingsException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import tools.jackson.core.io.JsonStringEncoder;

/** Runs a user's program once for each design, with no shell in between. */
public final class CommandEvaluator implements Evaluator {
    /** EX_TEMPFAIL of sysexits.h. */
    private static final int TRY_AGAIN = 75;

    private static final int FIRST_SIGNAL_STATUS = 129;
    private static final int LARGEST_RESULTS_MIB = 16;
    /** Linux allows an environment variable 128 KiB. */
    private static final int LONGEST_SETTINGS = 120_000;

    private final String name;
    private final String label;
    private final CommandSpec spec;
    private final Launch launch;
    private SimulatorVersion version;
    private String stamp;

    /**
     * @param setting one entry of a config file's {@code evaluators}
     * @param home the folder from which its relative paths count
     * @throws SettingsException if the entry is wrong, or the command cannot be started
     */
    public CommandEvaluator(String name, Setting setting, Path home) {
        this.name = name;
        spec = CommandSpec.read(setting, home.toAbsolutePath().normalize());
        launch = Launch.prepare(spec, setting.get("command"));
        label = setting.get("version").text("");
        version = SimulatorVersion.of(spec);
        stamp = version.stamp();
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String version() {
        return label.isEmpty() ? currentVersion().id() : label;
    }

    @Override
    public Map<String, String> versionParts() {
        return currentVersion().parts();
    }

    /** Scripts and copied files are read for each design, so an edit takes effect while the worker runs. */
    private synchronized SimulatorVersion currentVersion() {
        if (!version.stamp().equals(stamp)) {
            version = SimulatorVersion.of(spec);
            stamp = version.stamp();
        }
        return version;
    }

    @Override
    public Optional<String> check(Task task) {
        try {
            spec.deck().templates().forEach(template -> template.fill(task.getInputsList()));
            spec.dakota().ifPresent(dakota -> Inputs.requireOutputs(task, name, dakota.responses(task)));
            return ascii(task.getSettingsJson()).length() > LONGEST_SETTINGS
                    ? Optional.of("settings: a command takes at most 120 kB. Keep large data in its own files.")
                    : Optional.empty();
        } catch (SettingsException e) {
            return Optional.of(e.reason());
        }
    }

    @Override
    public Outcome evaluate(Task task) throws InterruptedException {
        Optional<String> rejection = check(task);
        if (rejection.isPresent()) {
            return new Outcome.Rejection(rejection.get());
        }
        try (Scratch scratch = Scratch.create()) {
            spec.deck().write(scratch.path(), task.getInputsList());
            Printout printout = new Printout(task.getNeededOutputsList());
            Execution.Report report = Execution.run(prepare(task, scratch.path()), spec, design(task), printout);
            Optional<Outcome> trouble = trouble(report);
            if (trouble.isPresent()) {
                return trouble.get();
            }
            return spec.results().isPresent()
                    ? readResults(task, scratch.path().resolve(spec.results().get()), report)
                    : new Outcome.Success(printout.outputs(), Map.of(), report.log());
        } catch (IOException e) {
            return new Outcome.Retry("The command could not be run: " + e, "");
        }
    }

    private ProcessBuilder prepare(Task task, Path folder) throws IOException {
        String results = spec.results().orElse("");
        List<String> words = spec.dakota()
                .map(dakota -> dakota.arguments(launch.words(), results))
                .orElse(launch.words());
        ProcessBuilder builder = ProcessTree.builder(words).directory(spec.runsInScratch() ? folder.toFile() : null);
        Map<String, String> environment = builder.environment();
        environment.putAll(spec.environment());
        environment.put("INFILL_WORK_DIR", folder.toString());
        environment.put("INFILL_DESIGN_NUMBER", Integer.toString(task.getNumber()));
        environment.put("INFILL_SETTINGS", ascii(task.getSettingsJson()));
        if (spec.dakota().isPresent()) {
            Dakota dakota = spec.dakota().get();
            Files.writeString(
                    folder.resolve(dakota.parametersFile()),
                    dakota.parameters(task, spec.words().get(0)));
            environment.put("PATH", launch.searchPath());
            environment.put("DAKOTA_PARAMETERS_FILE", dakota.parametersFile());
            environment.put("DAKOTA_RESULTS_FILE", results);
        }
        return builder;
    }

    private static byte[] design(Task task) {
        return ascii(task.getInputsList().stream()
                        .map(input -> quoted(input.getName()) + ": " + json(input))
                        .collect(Collectors.joining(", ", "{", "}\n")))
                .getBytes(UTF_8);
    }

    private static String json(Input input) {
        return input.hasText() ? quoted(input.getText()) : Inputs.text(input);
    }

    private static String quoted(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        JsonStringEncoder.getInstance().quoteAsString(text, quoted);
        return quoted.append('"').toString();
    }

    /** JSON that survives any locale. */
    private static String ascii(String json) {
        StringBuilder ascii = new StringBuilder();
        json.chars().forEach(each -> ascii.append(each < 127 ? Character.toString(each) : "\\u%04x".formatted(each)));
        return ascii.toString();
    }

    private Optional<Outcome> trouble(Execution.Report report) {
        int status = report.status();
        String log = report.log();
        if (report.ending() != Execution.Ending.EXITED) {
            String what = report.ending() == Execution.Ending.OUT_OF_TIME
                    ? "ran past its time limit of "
                            + Durations.format(spec.timeLimit().orElseThrow())
                    : "printed more than its output limit of " + (spec.outputLimit() >> 20) + " MB";
            return Optional.of(new Outcome.Failure("The command " + what + ".", log));
        }
        if (status == TRY_AGAIN) {
            return Optional.of(new Outcome.Retry("The command asked to be tried again" + report.lastWords(), log));
        }
        if (ProcessTree.endedFromOutside(status)) {
            return Optional.of(
                    new Outcome.Failure("The command was killed by a signal (status " + status + ").", log, true));
        }
        // Dakota ignores an ordinary exit status and lets the results file decide.
        boolean acceptable = status == 0 || (spec.dakota().isPresent() && status < FIRST_SIGNAL_STATUS);
        return acceptable
                ? Optional.empty()
                : Optional.of(
                        new Outcome.Failure("The command exited with status " + status + report.lastWords(), log));
    }

    private Outcome readResults(Task task, Path file, Execution.Report report) throws IOException {
        String log = report.log() + (report.status() == 0 ? "" : "(exit status " + report.status() + ")\n");
        if (!Files.isRegularFile(file)) {
            return new Outcome.Failure("The command wrote no " + file.getFileName() + report.lastWords(), log);
        }
        if (Files.size(file) > LARGEST_RESULTS_MIB << 20) {
            return new Outcome.Failure(
                    file.getFileName() + " is past the limit of " + LARGEST_RESULTS_MIB
                            + " MiB. Write only the outputs.",
                    log);
        }
        String text = decode(Files.readAllBytes(file));
        if (spec.dakota().isPresent()) {
            return spec.dakota().get().outcome(task, text, log);
        }
        Printout printout = new Printout(task.getNeededOutputsList());
        byte[] bytes = text.getBytes(UTF_8);
        printout.add(bytes, bytes.length);
        return new Outcome.Success(printout.outputs(), Map.of(), log);
    }

    /** PowerShell writes UTF-16 with a byte-order mark. */
    private static String decode(byte[] bytes) {
        boolean wide = bytes.length > 1 && (bytes[0] & 0xFE) == 0xFE && (bytes[1] & 0xFE) == 0xFE;
        return new String(bytes, wide ? UTF_16 : UTF_8)
                .replace("\uFEFF", "")
                .replace("\u001A", "")
                .replace('\u00A0', ' ');
    }
}
