package io.infill.benchmarks.fleet;

import io.infill.cli.client.ServiceClient;
import io.infill.cli.shell.BaseCommand;
import io.infill.rig.Lab;
import io.infill.rig.Replica;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "throughput",
        description = "Compares instant evaluations through the whole path with pgbench on the same statements.")
public final class ThroughputCommand extends BaseCommand {
    private static final int WINDOW = 5000;
    private static final int BUDGET = 52_500;
    private static final int BATCH = 1000;

    @Option(names = "--slots", description = "The worker's slots. Default: ${DEFAULT-VALUE}.")
    private int slots = 32;

    @Override
    protected void execute() throws IOException, InterruptedException {
        try (Lab lab = Lab.forMeasuring()) {
            Replica replica = new Replica(lab, "").ready();
            lab.infill("worker --only zdt1 --slots " + slots + " --service " + replica.address());
            // The first job only warms the JVMs up, which would otherwise flatter the later rate.
            run(TimedJobs.client(replica), 30_000);
            String id = run(TimedJobs.client(replica), BUDGET);
            replica.program().signal("TERM").exits(0);

            double whole = rate(lab, id, 1, BUDGET);
            double early = rate(lab, id, WINDOW / 2, WINDOW);
            double late = rate(lab, id, BUDGET - WINDOW, WINDOW);
            int grouped = (int) Math.round(BUDGET / lab.database().number("SELECT revision FROM job WHERE id = " + id));
            out().printf(
                            Locale.ROOT,
                            "Whole path, %s slots: %.0f evaluations a second, %s to a commit%n",
                            slots,
                            whole,
                            grouped);
            out().printf(
                            Locale.ROOT,
                            "Around 5,000: %.0f; around 50,000: %.0f; ratio %.2f%n",
                            early,
                            late,
                            late / early);
            for (int designs : List.of(1, grouped)) {
                double bare = new Pgbench(lab, id).designsASecond(designs);
                out().printf(
                                Locale.ROOT,
                                "pgbench, %s to a statement: %.0f a second; the whole path reaches %.2f of it%n",
                                designs,
                                bare,
                                whole / bare);
            }
        }
    }

    private static String run(ServiceClient client, int budget) throws InterruptedException {
        return TimedJobs.finish(
                        client,
                        client.submit(
                                        TimedJobs.job(
                                                "zdt1",
                                                8,
                                                "algorithm: random; batch: " + BATCH + "; budget: " + budget),
                                        false)
                                .id())
                .id();
    }

    private static double rate(Lab lab, String id, int from, int count) {
        return lab.database()
                .number(
                        "SELECT count(*) / extract(epoch FROM max(finished_at) - min(finished_at)) FROM evaluation WHERE job_id = %s AND number >= %s AND number < %s"
                                .formatted(id, from, from + count));
    }
}
