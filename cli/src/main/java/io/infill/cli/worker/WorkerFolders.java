package io.infill.cli.worker;

import io.infill.cli.client.ServiceClient;
import io.infill.cli.shell.Environment;
import io.infill.extension.command.CommandFailure;
import io.infill.proto.v1.Task;
import io.infill.worker.Commands;
import io.infill.worker.evaluator.Evaluator;
import io.infill.worker.evidence.RunFolders;
import io.infill.worker.evidence.RunFolders.Kept;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options by which a worker keeps the folders of runs, in DIR/JOB/NUMBER. */
final class WorkerFolders {
    private static final long PRUNE_MILLIS = 3000;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Keeps the last few failed runs, or those of --keep, in DIR/JOB/NUMBER.")
    private @Nullable Path out;

    @Mixin
    private KeepOption keep;

    @Option(
            names = "--url",
            paramLabel = "URL",
            defaultValue = "${env:INFILL_URL}",
            description = "For --keep front: the service's REST address. Default: INFILL_URL.")
    private @Nullable String url;

    private final Map<String, FrontFolders> fronts = new ConcurrentHashMap<>();
    private Runnable prune = () -> {};
    private String lastTrouble = "";

    List<Evaluator> keeping(List<Evaluator> evaluators, Optional<Path> authority, Consumer<String> log) {
        Optional<Kept> kept = keep.kept();
        Path folder = out;
        if (kept.isEmpty() || (!keep.given() && folder == null)) {
            return evaluators;
        }
        if (folder == null) {
            throw CommandFailure.wrongInput("--keep needs a folder to keep them in. Add --out DIR.");
        }
        evaluators.forEach(evaluator -> Commands.requireNotCopied(evaluator, "--out", folder));
        if (kept.get() == Kept.SUCCESSES) {
            ServiceClient client = client(authority);
            prune = () -> prune(client, log);
            Thread pruner = new Thread(this::pruneOften, "infill-prune");
            pruner.setDaemon(true);
            pruner.start();
        }
        return evaluators.stream()
                .<Evaluator>map(evaluator ->
                        new RunFolders(evaluator, kept.get(), task -> place(folder, task), (task, run) -> true, log))
                .toList();
    }

    /** For the results that came since the last look at the fronts. */
    void finish() {
        prune.run();
    }

    private Path place(Path folder, Task task) {
        Path runs = folder.resolve(task.getJobId().replaceAll("\\W", "_"));
        fronts.computeIfAbsent(task.getJobId(), job -> new FrontFolders(runs));
        return runs.resolve(Integer.toString(task.getNumber()));
    }

    private ServiceClient client(Optional<Path> authority) {
        Optional<String> token = Environment.token("INFILL_READ_TOKEN").or(() -> Environment.token("INFILL_TOKEN"));
        if (url == null || !url.matches("https?://\\S+") || token.isEmpty()) {
            throw CommandFailure.wrongInput(
                    "--keep front: a worker must ask the service for the front. Give --url, such"
                            + " as http://localhost:8080, and set INFILL_READ_TOKEN or INFILL_TOKEN.");
        }
        return new ServiceClient(url, token.get(), authority);
    }

    private void pruneOften() {
        try {
            while (true) {
                Thread.sleep(PRUNE_MILLIS);
                prune.run();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized void prune(ServiceClient client, Consumer<String> log) {
        fronts.forEach((job, folders) -> {
            try {
                folders.prune(client, client.job(job));
            } catch (CommandFailure failure) {
                String trouble = "Folders off the front stay for now. " + failure.getMessage();
                if (!trouble.equals(lastTrouble)) {
                    log.accept(trouble);
                }
                lastTrouble = trouble;
            }
        });
    }
}
