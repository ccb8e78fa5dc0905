package io.infill.benchmarks.fleet;

import io.infill.benchmarks.process.Usage;
import io.infill.cli.client.ServiceClient;
import io.infill.extension.command.BaseCommand;
import io.infill.job.JobSpec;
import io.infill.rig.Lab;
import io.infill.rig.Program;
import io.infill.rig.Replica;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "throughput",
        description = "Compares instant evaluations on one large worker, on many small ones, and under pgbench.")
public final class ThroughputCommand extends BaseCommand {
    private static final int WINDOW = 5000;
    private static final int BUDGET = 52_500;
    private static final int BATCH = 1000;
    private static final int PGBENCH_GROUP = 16;

    @Option(names = "--slots", description = "The large worker's slots. Default: ${DEFAULT-VALUE}.")
    private int slots = 32;

    @Option(names = "--workers", description = "How many one-slot workers. Default: ${DEFAULT-VALUE}.")
    private int workers = 500;

    @Override
    protected void execute() throws IOException, InterruptedException {
        try (Lab lab = Lab.forMeasuring()) {
            Replica replica = new Replica(lab, "").ready();
            Program worker = lab.infill("worker --only zdt1 --slots " + slots + " --service " + replica.address());
            String id = measure(lab, replica, worker.pid(), slots + " slots on one worker");
            double large = rate(lab, id, 1, BUDGET);
            double early = rate(lab, id, WINDOW / 2, WINDOW);
            double late = rate(lab, id, BUDGET - WINDOW, WINDOW);
            print("  Around 5,000: %.0f; around 50,000: %.0f; ratio %.2f", early, late, late / early);
            worker.signal("TERM").exits(0);

            Crowd crowd = new Crowd(lab, replica, workers);
            String crowded = measure(lab, replica, ProcessHandle.current().pid(), workers + " one-slot workers");
            double small = rate(lab, crowded, 1, BUDGET);
            print("  That is %.2f of the one worker's rate", small / large);
            crowd.close();
            replica.program().signal("TERM").exits(0);

            for (int designs : List.of(1, PGBENCH_GROUP)) {
                double bare = new Pgbench(lab, id).designsASecond(designs);
                print(
                        "pgbench, %s to a statement: %.0f a second; the one worker reaches %.2f of it, the many %.2f",
                        designs, bare, large / bare, small / bare);
            }
        }
    }

    /** Returns the id of the job that it measured. */
    private String measure(Lab lab, Replica replica, long workerPid, String what)
            throws IOException, InterruptedException {
        ServiceClient client = TimedJobs.client(replica);
        // The first job only warms the JVMs up, which would otherwise flatter the later rate.
        run(client);
        long[] pids = {replica.program().pid(), workerPid, lab.database().pid()};
        double[] before = cpuSeconds(pids);
        String id = run(client);
        double[] after = cpuSeconds(pids);
        print(
                "%s: %.0f evaluations a second, %.0f results to a commit",
                what,
                rate(lab, id, 1, BUDGET),
                BUDGET / lab.database().number("SELECT revision FROM job WHERE id = " + id));
        print(
                "  CPU microseconds for each: service %.0f, workers %.0f, PostgreSQL %.0f",
                IntStream.range(0, pids.length)
                        .mapToObj(i -> 1e6 * (after[i] - before[i]) / BUDGET)
                        .toArray());
        return id;
    }

    private static double[] cpuSeconds(long[] pids) throws IOException {
        double[] seconds = new double[pids.length];
        for (int i = 0; i < pids.length; i++) {
            // Only PostgreSQL works in child processes.
            seconds[i] = i < pids.length - 1 ? Usage.of(pids[i]).own() : Usage.withChildren(pids[i]);
        }
        return seconds;
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void print(String format, Object... values) {
        out().printf(Locale.ROOT, format + "%n", values);
    }

    private static String run(ServiceClient client) throws InterruptedException {
        JobSpec job = TimedJobs.job("zdt1", 8, "algorithm: random; batch: " + BATCH + "; budget: " + BUDGET);
        return TimedJobs.finish(client, client.submit(job, false).id()).id();
    }

    private static double rate(Lab lab, String id, int from, int count) {
        return lab.database()
                .number(
                        "SELECT count(*) / extract(epoch FROM max(finished_at) - min(finished_at)) FROM evaluation WHERE job_id = %s AND number >= %s AND number < %s"
                                .formatted(id, from, from + count));
    }
}
