package io.infill.benchmarks.fleet;

import io.infill.benchmarks.process.Usage;
import io.infill.cli.client.ServiceClient;
import io.infill.extension.command.BaseCommand;
import io.infill.rig.Lab;
import io.infill.rig.Replica;
import java.io.IOException;
import java.util.Locale;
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
            Crowd crowd = new Crowd(lab, replica, count);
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
            TimedJobs.finish(
                    client,
                    client.submit(TimedJobs.job("zdt1", 8, "algorithm: random; batch: 1000; budget: 10000"), false)
                            .id());
            out().printf(
                            Locale.ROOT,
                            "After 10,000 evaluations on them: %.0f MB%n",
                            Usage.of(service).residentMegabytes());
            crowd.close();
        }
    }
}
