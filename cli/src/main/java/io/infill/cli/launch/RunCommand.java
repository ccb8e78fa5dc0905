package io.infill.cli.launch;

import static io.infill.text.InvalidInputException.quote;

import io.infill.cli.client.ServiceClient;
import io.infill.cli.display.ProgressBar;
import io.infill.cli.files.ImportOptions;
import io.infill.cli.files.JobOverrides;
import io.infill.cli.files.OldResultsOption;
import io.infill.cli.results.Conclusion;
import io.infill.cli.results.CsvFiles;
import io.infill.cli.results.ResultFolder;
import io.infill.cli.shell.Environment;
import io.infill.cli.shell.Signals;
import io.infill.cli.worker.EvaluatorOptions;
import io.infill.cli.worker.KeepOption;
import io.infill.db.DataFolder;
import io.infill.db.Disks;
import io.infill.db.MovableFolder;
import io.infill.extension.command.BaseCommand;
import io.infill.extension.command.CommandFailure;
import io.infill.extension.command.Trial;
import io.infill.extension.command.Words;
import io.infill.job.JobSpec;
import io.infill.job.rest.JobView;
import io.infill.worker.Commands;
import io.infill.worker.evaluator.Evaluator;
import io.infill.worker.fleet.Worker;
import io.infill.worker.fleet.WorkerOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "run",
        sortOptions = false,
        showEndOfOptionsDelimiterInUsageHelp = true,
        description = {
            "Runs a job on this machine, with a service, a database and a worker of its own.",
            "Ctrl-C stops it and loses no finished simulation. The same command continues the job, and a larger --budget extends it."
        })
public final class RunCommand extends BaseCommand {
    private static final Duration POLL = Duration.ofMillis(250);
    private static final Duration SAVE_INTERVAL = Duration.ofMinutes(2);

    @Parameters(index = "0", paramLabel = "JOB", description = "The job file.")
    private Path file;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "Keeps the results and the database.")
    private volatile Path folder = Path.of("");

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "Keeps the database in this folder instead, as on a local disk. --out remembers it.")
    private @Nullable Path dataFolder;

    @Option(names = "--slots", paramLabel = "N", description = "Simulations at once. Default: one for each core.")
    private int slots = Runtime.getRuntime().availableProcessors();

    @Mixin
    private JobOverrides overrides;

    @Option(
            names = "--amend",
            description = "Continues under a changed job file. Stored results are judged again, not simulated again.")
    private boolean amend;

    @Mixin
    private OldResultsOption oldResults;

    @Option(names = "--import", paramLabel = "CSV", description = "Old results to start from. They cost no budget.")
    private List<Path> imports = new ArrayList<>();

    @Option(
            names = "--guide",
            description =
                    "The imported results are of a related study: the models learn from them, and they are never on the front.")
    private boolean guide;

    @Mixin
    private EvaluatorOptions evaluators;

    @Mixin
    private KeepOption keep;

    @Parameters(index = "1..*", paramLabel = "COMMAND", description = "Your simulator and its arguments.")
    private List<String> command = new ArrayList<>();

    private final CountDownLatch stop = new CountDownLatch(1);

    @Override
    protected void execute() throws IOException, InterruptedException {
        JobSpec spec = overrides.read(file);
        Evaluator evaluator = checkedEvaluator(spec);
        ImportOptions.requireFiles(guide, imports);
        CsvFiles.check(imports, spec);
        ResultFolder results = new ResultFolder(folder);
        if (!Storage.exists(folder)
                && (dataFolder == null || !Storage.exists(dataFolder))
                && results.occupant().isPresent()) {
            throw CommandFailure.wrongInput(
                    results.occupant().get()
                            + " is there already, without a database to continue from. Choose another --out; --import takes old results along.");
        }
        FolderJob.Wishes wishes = new FolderJob.Wishes(overrides.setsBudget(), amend, oldResults.choice(), guide);
        Optional<String> given = Environment.token("INFILL_TOKEN");
        if (dataFolder != null) {
            Storage.link(folder, dataFolder);
        }
        DataFolder data = Storage.lock(folder, "--out");
        Signals.onStop(stop::countDown);
        try (MovableFolder out = new MovableFolder(folder);
                LocalService service = new LocalService(data, given)) {
            ServiceClient client = service.client();
            JobView job = new FolderJob(client, folder, err()).open(spec, evaluator, wishes, imports);
            client.keepSource(job.id(), file);
            LastRun.record(folder, arguments());
            service.address().publish(data);

            if (job.endedAt() == null) {
                err().println("Watch it at " + service.address().url() + "/#token="
                        + service.address().token() + "&job=" + job.id());
                ProgressBar bar = new ProgressBar(err());
                Worker worker = service.startWorker(evaluator, slots);
                job = follow(client, job, worker, out, data, bar);
            }
            results = locate(out, err()::println);
            keep.prune(client, job, folder);
            results.write(client, job, job.endedAt() == null ? ResultFolder.BRIEF_WAIT : ResultFolder.FULL_WAIT);
            conclude(client, job, results);
        } catch (CompletionException failure) {
            // Ctrl-C also reaches a database that is being created.
            throw stop.getCount() == 0 ? stopped() : failure;
        }
    }

    boolean couldStartIn(Path home) {
        return Files.exists(home.resolve(file));
    }

    Evaluator evaluatorIn(Path home, String name) {
        return evaluators.in(home).forJob(name, command);
    }

    private Evaluator checkedEvaluator(JobSpec spec) {
        if (slots < 1 || slots > WorkerOptions.MOST_SLOTS) {
            throw CommandFailure.wrongInput(
                    "--slots: " + slots + " is not from 1 to " + WorkerOptions.MOST_SLOTS + ".");
        }
        if (spec.manual()) {
            throw CommandFailure.wrongInput(file
                    + ": nothing can run a manual job by itself. Use 'infill serve', and then submit, ask and tell.");
        }
        if (!spec.reuse().isEmpty()) {
            throw CommandFailure.wrongInput(
                    file
                            + ": reuse: this names jobs of a service. Here, give --import an earlier folder's evaluations.csv.");
        }
        if (!spec.guide().isEmpty()) {
            throw CommandFailure.wrongInput(
                    file
                            + ": guide: this names jobs of a service. Here, give --import an earlier folder's evaluations.csv, and add --guide.");
        }
        Evaluator evaluator = evaluators.forJob(spec.evaluator(), command);
        Commands.requireNotCopied(evaluator, "--out", folder);
        if (dataFolder != null) {
            Commands.requireNotCopied(evaluator, "--data", dataFolder);
        }
        if (spec.evaluatorVersion()
                .filter(wanted -> !evaluator.continues(wanted))
                .isPresent()) {
            throw CommandFailure.wrongInput(file + ": evaluator_version: the job keeps to "
                    + quote(spec.evaluatorVersion().get()) + ", but this simulator is " + quote(evaluator.version())
                    + ". Use that one, or change the key.");
        }
        Trial.requireAccepted(file, spec, evaluator, Trial.baseline(spec));
        Trial.warn(spec, evaluator, err());
        return keep.forRun(evaluator, spec, () -> folder, err()::println);
    }

    private JobView follow(
            ServiceClient client, JobView started, Worker worker, MovableFolder out, DataFolder data, ProgressBar bar)
            throws IOException, InterruptedException {
        JobView job = started;
        Instant nextSave = Instant.now();
        long savedRevision = job.revision();

        try {
            while (job.endedAt() == null && !stop.await(POLL.toMillis(), TimeUnit.MILLISECONDS)) {
                data.requireHeld();
                ResultFolder results = locate(out, bar::say);
                if (worker.await(Duration.ZERO)) {
                    throw CommandFailure.failed("The worker has stopped: "
                            + worker.await().orElse("no reason given") + ". The same command continues the job.");
                }
                try {
                    job = client.job(job.id());
                    bar.update(job);
                    keep.prune(client, job, folder);

                    if (job.revision() != savedRevision && !Instant.now().isBefore(nextSave)) {
                        nextSave = Instant.now().plus(SAVE_INTERVAL);
                        results.write(client, job, ResultFolder.BRIEF_WAIT);
                        savedRevision = job.revision();
                    }
                } catch (CommandFailure | IOException passing) {
                    // The database restarts by itself, and the simulations must not end over a progress line.
                    bar.say(Disks.problem(folder, passing).orElse(String.valueOf(passing.getMessage())));
                    Thread.sleep(POLL.toMillis() * 20);
                }
            }
        } finally {
            bar.finish();
            LocalService.stop(worker);
        }
        return client.job(job.id());
    }

    private ResultFolder locate(MovableFolder out, Consumer<String> say) {
        Path now = out.path();
        if (!now.equals(folder)) {
            say.accept(folder + " has been moved to " + now + ". The results go there.");
            folder = now;
        }
        return new ResultFolder(now);
    }

    private void conclude(ServiceClient client, JobView job, ResultFolder results) {
        if (job.endedAt() == null) {
            err().println(Words.progress(job) + ". Results so far are in " + results.describe());
            throw stopped();
        }
        Conclusion.print(client, job, out(), err());
        out().println("Results are in " + results.describe());
        keep.describe(folder).ifPresent(out()::println);
        Conclusion.requireFinished(job, err());
    }

    private static CommandFailure stopped() {
        return CommandFailure.interrupted("Stopped. The same command continues the job.");
    }
}
