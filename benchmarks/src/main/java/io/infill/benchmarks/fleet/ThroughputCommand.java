package io.infill.benchmarks.fleet;

import io.infill.cli.client.ServiceClient;
import io.infill.cli.shell.BaseCommand;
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
        try (Rig rig = new Rig()) {
            Rig.Ports ports = Rig.Ports.free();
            Process service = rig.serve(ports);
            rig.infill("worker --only zdt1 --slots " + slots + " --service " + ports.address());
            // The first job only warms the JVMs up, which would otherwise flatter the later rate.
            run(rig.client(ports), 30_000);
            String id = run(rig.client(ports), BUDGET);
            service.destroy();
            service.waitFor();

            double whole = rate(rig, id, 1, BUDGET);
            double early = rate(rig, id, WINDOW / 2, WINDOW);
            double late = rate(rig, id, BUDGET - WINDOW, WINDOW);
            int grouped = (int) Math.round(BUDGET / rig.number("SELECT revision FROM job WHERE id = " + id));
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
                double bare = new Pgbench(rig, id).designsASecond(designs);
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
        return Rig.finish(
                        client,
                        client.submit(
                                        Rig.job(
                                                "zdt1",
                                                8,
                                                "algorithm: random; batch: " + BATCH + "; budget: " + budget),
                                        false)
                                .id())
                .id();
    }

    private static double rate(Rig rig, String id, int from, int count) {
        return rig.number(
                "SELECT count(*) / extract(epoch FROM max(finished_at) - min(finished_at)) FROM evaluation WHERE job_id = %s AND number >= %s AND number < %s"
                        .formatted(id, from, from + count));
    }
}
