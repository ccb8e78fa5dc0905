package io.infill.benchmarks.dashboard;

import io.infill.benchmarks.report.Median;
import io.infill.cli.client.ServiceClient;
import io.infill.db.DataFolder;
import io.infill.db.Database;
import io.infill.db.EmbeddedPostgres;
import io.infill.db.PrivateFiles;
import io.infill.extension.command.BaseCommand;
import io.infill.extension.command.CommandFailure;
import io.infill.job.rest.JobView;
import io.infill.service.InfillService;
import io.infill.service.runtime.ServiceOptions;
import io.infill.service.runtime.Tokens;
import io.infill.worker.BuiltIns;
import io.infill.worker.fleet.Worker;
import io.infill.worker.fleet.WorkerOptions;
import io.infill.worker.process.Scratch;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Each job's page is loaded once, so that its progress is not cached yet. The two sizes take turns. */
@Command(
        name = "page-load",
        description = "How much longer a job's page loads with 10,000 evaluations than with 1,000.")
public final class PageLoadCommand extends BaseCommand {
    private static final int[] SIZES = {1000, 10_000};

    @Option(names = "--runs", description = "Jobs of each size and kind. Default: ${DEFAULT-VALUE}.")
    private int runs = 5;

    private final String token = PrivateFiles.newSecret();

    @Override
    protected void execute() throws IOException, InterruptedException {
        if (runs < 1) {
            throw CommandFailure.wrongInput("--runs: " + runs + " is too few. Give 1 or more.");
        }
        System.getProperties().putIfAbsent("org.slf4j.simpleLogger.log.io.infill", "warn");
        try (Stopwatch stopwatch = new Stopwatch();
                Scratch scratch = Scratch.create();
                DataFolder data = DataFolder.tryLock(scratch.path()).orElseThrow();
                InfillService service = InfillService.start(
                        ServiceOptions.local(new Tokens(token, Optional.empty(), Optional.empty())),
                        CompletableFuture.completedFuture(Database.owning(EmbeddedPostgres.start(data))))) {
            Worker worker = Worker.start(
                    WorkerOptions.plain("127.0.0.1:" + service.grpcPort(), token, 100, "bench", line -> {}),
                    List.of(BuiltIns.named("dtlz2").orElseThrow()));
            try {
                for (SampleJobs kind : SampleJobs.values()) {
                    measure(kind, "http://127.0.0.1:" + service.httpPort(), stopwatch);
                }
            } finally {
                worker.abort();
                worker.await(Duration.ofSeconds(10));
            }
        }
    }

    private void measure(SampleJobs kind, String url, Stopwatch stopwatch) throws InterruptedException {
        ServiceClient client = new ServiceClient(url, token, Optional.empty());
        String page = url + "/#token=" + token + "&job=";
        // All jobs are made first, so that no load shares the machine with the aftermath of its own import.
        JobView[][] jobs = new JobView[SIZES.length][runs];
        for (int size = 0; size < SIZES.length; size++) {
            for (int run = 0; run < runs; run++) {
                jobs[size][run] = kind.create(client, SIZES[size], run + 1);
            }
        }
        // The first load of all also starts the routes and fills the browser's cache.
        stopwatch.milliseconds(page + kind.create(client, SIZES[0], 0).id());
        double[][] times = new double[SIZES.length][runs];
        for (int run = 0; run < runs; run++) {
            for (int size = 0; size < SIZES.length; size++) {
                times[size][run] = stopwatch.milliseconds(page + jobs[size][run].id());
            }
        }
        out().println(kind.description);
        for (int size = 0; size < SIZES.length; size++) {
            double[] sorted = times[size];
            Arrays.sort(sorted);
            out().printf(
                            Locale.ROOT,
                            "  %,d evaluations, about %,d on the front: median %.0f ms, from %.0f to %.0f%n",
                            SIZES[size],
                            jobs[size][0].frontSize(),
                            Median.of(sorted),
                            sorted[0],
                            sorted[runs - 1]);
        }
        out().printf(Locale.ROOT, "  Ratio: %.2f%n", Median.of(times[1]) / Median.of(times[0]));
    }
}
