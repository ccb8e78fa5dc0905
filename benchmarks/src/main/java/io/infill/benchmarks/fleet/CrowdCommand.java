package io.infill.benchmarks.fleet;

import io.infill.benchmarks.process.Usage;
import io.infill.cli.client.ServiceClient;
import io.infill.cli.shell.BaseCommand;
import io.infill.job.rest.JobView;
import io.infill.rig.Lab;
import io.infill.rig.Replica;
import io.infill.worker.BuiltIns;
import io.infill.worker.fleet.Worker;
import io.infill.worker.fleet.WorkerOptions;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "crowd",
        description = "Connects many workers to one service, and reports its memory and an idle worker's.")
public final class CrowdCommand extends BaseCommand {
    private static final int IDLE_SECONDS = 15;

    @Option(names = "--workers", description = "Each has a connection of its own. Default: ${DEFAULT-VALUE}.")
    private int count = 500;

    @Override
    protected void execute() throws IOException, InterruptedException {
        try (Lab lab = Lab.forMeasuring()) {
            Replica replica = new Replica(lab, "").ready();
            long service = replica.program().pid();
            long idler = lab.infill("worker --service " + replica.address()).pid();
            out().printf(
                            Locale.ROOT,
                            "The service alone: %.0f MB resident%n",
                            Usage.of(service).residentMegabytes());
            List<Worker> workers = IntStream.range(0, count)
                    .mapToObj(i -> Worker.start(
                            WorkerOptions.plain(replica.address(), Lab.TOKEN, 1, "w" + i, line -> {}),
                            List.of(BuiltIns.named("zdt1").orElseThrow())))
                    .toList();
            Lab.until(() -> lab.database().number("SELECT count(*) FROM worker WHERE connected") > count);
            Thread.sleep(IDLE_SECONDS * 1000L);
            double before = Usage.of(service).own();
            Thread.sleep(IDLE_SECONDS * 1000L);
            out().printf(
                            Locale.ROOT,
                            "With %s idle workers: %.0f MB and %.1f%% of a core; an idle worker process: %.0f MB%n",
                            count,
                            Usage.of(service).residentMegabytes(),
                            100 * (Usage.of(service).own() - before) / IDLE_SECONDS,
                            Usage.of(idler).residentMegabytes());

            ServiceClient client = TimedJobs.client(replica);
            long started = System.nanoTime();
            JobView job = TimedJobs.finish(
                    client,
                    client.submit(TimedJobs.job("zdt1", 8, "algorithm: random; batch: 1000; budget: 10000"), false)
                            .id());
            out().printf(
                            Locale.ROOT,
                            "%s evaluations on %.0f workers at %.0f a second; the service then: %.0f MB%n",
                            job.counts().ok(),
                            lab.database().number("SELECT count(DISTINCT worker) FROM evaluation"),
                            job.counts().ok() / TimedJobs.secondsSince(started),
                            Usage.of(service).residentMegabytes());
            workers.forEach(Worker::abort);
        }
    }
}
