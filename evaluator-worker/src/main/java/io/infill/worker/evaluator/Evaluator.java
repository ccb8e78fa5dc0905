package io.infill.worker.evaluator;

import io.infill.proto.v1.Task;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Turns a design into named outputs. Implementations are thread-safe. */
public interface Evaluator {
    /** What a job's {@code evaluator} key calls it. */
    String name();

    /** Changes whenever the same task would give other outputs. */
    String version();

    /**
     * The version that a task's result is stored with. An evaluator that has corrected only some outputs ends its own in
     * {@code +fixed-NAME-NAME}, and leaves that off here for a job that reads none of them.
     */
    default String version(Task task) {
        return version();
    }

    /** A hash of each file and setting behind the version, by name, so that a change can be traced to its cause. */
    default Map<String, String> versionParts() {
        return Map.of();
    }

    /** Whether results stored under a version are this simulator's, as far as that version can tell. */
    default boolean continues(String stored) {
        return version().equals(stored) || version().startsWith(stored + "+");
    }

    /** Why it cannot run on this machine, with the remedy. The first call may try the simulator out. */
    default Optional<String> unavailable() {
        return Optional.empty();
    }

    /** Why no design can run with this task's settings, inputs and needed outputs. Runs nothing. */
    Optional<String> check(Task task);

    /** Whether a template has a placeholder for this name. */
    default boolean fillsIn(String name) {
        return false;
    }

    /**
     * What is allowed, but probably a mistake. Runs nothing.
     *
     * @param definedFrom the variables behind each defined value
     */
    default List<String> warnings(Task task, Map<String, Set<String>> definedFrom) {
        return List.of();
    }

    /**
     * Evaluates one design. A task that {@link #check} refuses gives a {@link Outcome.Rejection}.
     *
     * @throws InterruptedException if the thread is interrupted; whatever was started has been ended
     */
    Outcome evaluate(Task task) throws InterruptedException;

    /** The same in an empty folder that the caller owns, and in which any files of the run stay. */
    default Outcome evaluate(Task task, Path folder) throws InterruptedException {
        return evaluate(task);
    }

    /** @param steps is told of each file that is filled, and of each command line before it runs */
    default Outcome evaluate(Task task, Path folder, Consumer<String> steps) throws InterruptedException {
        return evaluate(task, folder);
    }
}
