package io.infill.worker.command;

import io.infill.proto.v1.Task;
import io.infill.text.InvalidInputException;
import io.infill.text.document.Node;
import io.infill.worker.evaluator.Evaluator;
import io.infill.worker.evaluator.Inputs;
import io.infill.worker.evaluator.Outcome;
import io.infill.worker.process.Scratch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Runs a user's program once for each design, with no shell in between. */
public final class CommandEvaluator implements Evaluator {
    /** Linux allows an environment variable 128 KiB. */
    private static final int LONGEST_SETTINGS = 120_000;

    private final String name;
    private final String label;
    private final CommandSpec spec;
    private final Launch launch;
    private final SortedMap<String, String> givenParts = new TreeMap<>();
    private SimulatorVersion version;
    private String stamp;

    /**
     * @param setting one entry of a config file's {@code evaluators}
     * @param home the folder from which its relative paths count
     * @throws InvalidInputException if the entry is wrong, or the command cannot be started
     */
    public CommandEvaluator(String name, Node setting, Path home) {
        this.name = name;
        spec = CommandSpec.read(setting, home.toAbsolutePath().normalize());
        launch = Launch.prepare(
                spec,
                setting.get(setting.get("commands").isPresent() ? "commands" : "command")
                        .place());
        label = setting.get("version").orElse("").written();
        Node parts = setting.get("version_parts");
        parts.mappingOrEmpty()
                .entries()
                .forEach((part, hash) -> givenParts.put(part, hash.orElse("").written()));
        version = SimulatorVersion.of(spec).with(givenParts);
        stamp = version.stamp();
    }

    /** The folder of which each run gets a copy, if the config names one. */
    public Optional<Path> folder() {
        return spec.deck().folder();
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
            version = SimulatorVersion.of(spec).with(givenParts);
            stamp = version.stamp();
        }
        return version;
    }

    @Override
    public Optional<String> check(Task task) {
        try {
            spec.deck().check(task.getInputsList());
            spec.dakota().ifPresent(dakota -> Inputs.requireOutputs(task, name, dakota.responses(task)));
            return Inputs.ascii(task.getSettingsJson()).length() > LONGEST_SETTINGS
                    ? Optional.of("settings: a command takes at most 120 kB. Keep large data in its own files.")
                    : Optional.empty();
        } catch (InvalidInputException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
    }

    @Override
    public boolean fillsIn(String name) {
        return spec.deck().fillsIn(name);
    }

    @Override
    public List<String> warnings(Task task, Map<String, Set<String>> definedFrom) {
        return spec.dakota().isPresent() ? List.of() : spec.deck().warnings(task.getInputsList(), definedFrom);
    }

    @Override
    public Outcome evaluate(Task task) throws InterruptedException {
        try (Scratch scratch = Scratch.create()) {
            return evaluate(task, scratch.path());
        } catch (IOException e) {
            return couldNotRun(e);
        }
    }

    @Override
    public Outcome evaluate(Task task, Path folder) throws InterruptedException {
        return evaluate(task, folder, step -> {});
    }

    @Override
    public Outcome evaluate(Task task, Path folder, Consumer<String> steps) throws InterruptedException {
        Optional<String> rejection = check(task);
        if (rejection.isPresent()) {
            return new Outcome.Rejection(rejection.get());
        }
        try {
            return new Attempt(spec, launch, task, folder).run(steps);
        } catch (IOException e) {
            return couldNotRun(e);
        }
    }

    private static Outcome couldNotRun(IOException cause) {
        return new Outcome.Retry("The command could not be run: " + cause, "");
    }
}
