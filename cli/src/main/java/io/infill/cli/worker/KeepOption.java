package io.infill.cli.worker;

import io.infill.cli.client.ServiceClient;
import io.infill.extension.command.CommandFailure;
import io.infill.job.CaseFailure;
import io.infill.job.JobSpec;
import io.infill.job.OutputValues;
import io.infill.job.Score;
import io.infill.job.rest.JobView;
import io.infill.proto.v1.Task;
import io.infill.text.Spelling;
import io.infill.worker.evaluator.Evaluator;
import io.infill.worker.evaluator.Outcome;
import io.infill.worker.evidence.RunFolders;
import io.infill.worker.evidence.RunFolders.Kept;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --keep}: which runs leave their folders behind. */
public final class KeepOption {
    private static final String RUNS = "runs";
    private static final List<String> CHOICES = List.of("failed", "front", "all", "none");

    @Option(
            names = "--keep",
            paramLabel = "WHICH",
            description = "Leaves the folders of these runs under --out: failed, front, all or none.")
    private @Nullable String which;

    private @Nullable FrontFolders front;

    public boolean given() {
        return which != null;
    }

    /** For {@code run}, into DIR/runs/NUMBER. Unless told otherwise it keeps the last few failures. */
    public Evaluator forRun(Evaluator evaluator, JobSpec job, Path out, Consumer<String> log) {
        return forRun(evaluator, job, () -> out, log);
    }

    /** @param out where the folder is now, as it may be renamed */
    public Evaluator forRun(Evaluator evaluator, JobSpec job, Supplier<Path> out, Consumer<String> log) {
        return kept().<Evaluator>map(kept -> new RunFolders(
                        evaluator,
                        kept,
                        task -> out.get().resolve(RUNS).resolve(Integer.toString(task.getNumber())),
                        (task, run) -> isScored(job, task, run),
                        log))
                .orElse(evaluator);
    }

    /** With {@code --keep front}, removes the folders of designs that are not, or no longer, on it. */
    public void prune(ServiceClient client, JobView job, Path out) {
        if ("front".equals(which)) {
            front = front == null || !front.isIn(out) ? new FrontFolders(out.resolve(RUNS)) : front;
            front.prune(client, job);
        }
    }

    public static void removeAll(Path out) {
        numbers(out).forEach(number -> RunFolders.remove(out.resolve(RUNS).resolve(number.toString())));
    }

    /** A sentence that says where the folders are, if there are any. */
    public Optional<String> describe(Path out) {
        List<String> numbers = numbers(out).stream().map(Object::toString).toList();
        return numbers.isEmpty()
                ? Optional.empty()
                : Optional.of("The files of design" + (numbers.size() > 1 ? "s " : " ") + Spelling.list(numbers)
                        + " are in " + out.resolve(RUNS) + ".");
    }

    Optional<Kept> kept() {
        return switch (Objects.requireNonNullElse(which, "")) {
            case "" -> Optional.of(Kept.LAST_FAILURES);
            case "failed" -> Optional.of(Kept.FAILURES);
            case "front" -> Optional.of(Kept.SUCCESSES);
            case "all" -> Optional.of(Kept.ALL);
            case "none" -> Optional.empty();
            default ->
                throw CommandFailure.wrongInput(
                        "--keep: '" + which + "' is unknown. " + Spelling.suggest(String.valueOf(which), CHOICES));
        };
    }

    private static boolean isScored(JobSpec job, Task task, Outcome.Success run) {
        Map<String, String> design = RunFolders.texts(task);
        OutputValues outputs = new OutputValues(run.outputs(), run.lists());
        return job.awaitsStart()
                || job.variables()
                        .stored(design)
                        .map(known -> task.getCaseName().isEmpty()
                                ? job.score(known, outputs) instanceof Score.Valid
                                : CaseFailure.of(job, known, task.getCaseName(), outputs)
                                        .isEmpty())
                        .orElse(true);
    }

    private static List<Integer> numbers(Path out) {
        return RunFolders.numbersIn(out.resolve(RUNS));
    }
}
