package io.infill.worker.evidence;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.infill.proto.v1.Input;
import io.infill.proto.v1.Task;
import io.infill.text.DataUrls;
import io.infill.worker.evaluator.Evaluator;
import io.infill.worker.evaluator.Inputs;
import io.infill.worker.evaluator.Outcome;
import io.infill.worker.process.Scratch;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/** An evaluator that saves the folders of some of its runs. A folder that cannot be saved costs no result. */
public final class RunFolders implements Evaluator {
    private static final int LAST_FEW = 5;
    private static final String DESIGN_FILE = "design.json";

    /** Which runs are saved. */
    public enum Kept {
        LAST_FAILURES,
        FAILURES,
        SUCCESSES,
        ALL
    }

    private final Evaluator evaluator;
    private final Kept kept;
    private final Function<Task, Path> place;
    private final BiPredicate<Task, Outcome.Success> usable;
    private final Consumer<String> log;
    private final Deque<Saved> lastFailures = new ArrayDeque<>();

    /** @param run the design's folder itself, or that of one of its load cases within it */
    private record Saved(Path design, Path run) {
        void remove() {
            String[] others =
                    design.toFile().list((parent, name) -> !design.resolve(name).equals(run));
            RunFolders.remove(others != null && others.length == 0 ? design : run);
        }
    }

    /**
     * @param place where a run's folder belongs; what is there is replaced
     * @param usable whether the job can score this design with these outputs, as far as the caller knows
     */
    public RunFolders(
            Evaluator evaluator,
            Kept kept,
            Function<Task, Path> place,
            BiPredicate<Task, Outcome.Success> usable,
            Consumer<String> log) {
        this.evaluator = evaluator;
        this.kept = kept;
        this.place = place;
        this.usable = usable;
        this.log = log;
    }

    /** Whether this folder is a kept run, and not one of the user's own. */
    private static boolean isOne(Path folder) {
        if (Files.exists(folder.resolve(DESIGN_FILE))) {
            return true;
        }
        File[] cases = folder.toFile().listFiles();
        return cases != null
                && cases.length > 0
                && Arrays.stream(cases).allMatch(each -> new File(each, DESIGN_FILE).exists());
    }

    /** The designs whose runs are kept in a folder, in order. */
    public static List<Integer> numbersIn(Path runs) {
        File[] folders = runs.toFile().listFiles();
        return Arrays.stream(folders == null ? new File[0] : folders)
                .filter(folder -> folder.getName().matches("[1-9]\\d{0,8}") && isOne(folder.toPath()))
                .map(folder -> Integer.valueOf(folder.getName()))
                .sorted()
                .toList();
    }

    public static void remove(Path folder) {
        if (isOne(folder)) {
            new Scratch(folder).close();
        }
    }

    @Override
    public Outcome evaluate(Task task) throws InterruptedException {
        try (Scratch scratch = Scratch.create()) {
            Outcome outcome = evaluator.evaluate(task, scratch.path());
            if (outcome instanceof Outcome.Success || outcome instanceof Outcome.Failure) {
                boolean failed = !(outcome instanceof Outcome.Success success
                        && Inputs.lacking(task, success.outputs(), success.lists())
                                .isEmpty()
                        && usable.test(task, success));
                if (kept == Kept.ALL || failed != (kept == Kept.SUCCESSES)) {
                    describe(task, outcome, scratch.path());
                    save(scratch, place(task));
                }
            }
            return outcome;
        } catch (IOException e) {
            return new Outcome.Retry("There is no folder to run in: " + e, "");
        }
    }

    /** Adds what a reader of the folder would miss. A built-in evaluator leaves nothing there by itself. */
    public static void describe(Task task, Outcome outcome, Path folder) {
        Scratch.leave(folder, DESIGN_FILE, Inputs.json(task).getBytes(UTF_8));
        if (Files.notExists(folder.resolve("stderr.txt"))) {
            Scratch.leave(folder, "stdout.txt", outcome.log().getBytes(UTF_8));
        }
        outcome.attachments().forEach((name, text) -> Scratch.leave(folder, name, DataUrls.content(text)));
    }

    /** A task's inputs, by name. */
    public static Map<String, String> texts(Task task) {
        return task.getInputsList().stream().collect(Collectors.toMap(Input::getName, Inputs::text));
    }

    private Saved place(Task task) {
        Path design = place.apply(task);
        return new Saved(design, design.resolve(task.getCaseName().replaceAll("[^\\p{L}\\p{N}_-]", "_")));
    }

    private void save(Scratch scratch, Saved place) {
        Path target = place.run();
        try {
            makeRoomFor(place);
            Files.createDirectories(target.toAbsolutePath().resolveSibling(""));
            scratch.moveTo(target);
        } catch (IOException e) {
            log.accept("The folder " + target + " could not be kept: " + e);
        }
    }

    private synchronized void makeRoomFor(Saved target) {
        remove(target.run());
        if (kept == Kept.LAST_FAILURES) {
            lastFailures.remove(target);
            lastFailures.addLast(target);
            if (lastFailures.size() > LAST_FEW) {
                lastFailures.removeFirst().remove();
            }
        }
    }

    @Override
    public String name() {
        return evaluator.name();
    }

    @Override
    public String version() {
        return evaluator.version();
    }

    @Override
    public String version(Task task) {
        return evaluator.version(task);
    }

    @Override
    public Map<String, String> versionParts() {
        return evaluator.versionParts();
    }

    @Override
    public Optional<String> unavailable() {
        return evaluator.unavailable();
    }

    @Override
    public Optional<String> check(Task task) {
        return evaluator.check(task);
    }

    @Override
    public boolean fillsIn(String name) {
        return evaluator.fillsIn(name);
    }

    @Override
    public List<String> warnings(Task task, Map<String, Set<String>> definedFrom) {
        return evaluator.warnings(task, definedFrom);
    }
}
