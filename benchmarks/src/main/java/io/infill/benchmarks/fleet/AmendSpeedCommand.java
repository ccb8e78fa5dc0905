package io.infill.benchmarks.fleet;

import io.infill.cli.client.ServiceClient;
import io.infill.extension.command.BaseCommand;
import io.infill.job.rest.Json;
import io.infill.rig.Lab;
import io.infill.rig.Replica;
import io.infill.text.document.Node;
import java.io.IOException;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "amend",
        description =
                "Times importing, amending and withdrawing a large job, and how long another job waits meanwhile.")
public final class AmendSpeedCommand extends BaseCommand {
    private static final String BYSTANDER = "algorithm: random; batch: 4; budget: 1000000";

    @Option(names = "--rows", description = "Default: ${DEFAULT-VALUE}.")
    private int rows = 100_000;

    @Override
    protected void execute() throws IOException {
        try (Lab lab = Lab.forMeasuring()) {
            Replica replica = new Replica(lab, "").ready();
            lab.infill("worker --only zdt1 --slots 4 --service " + replica.address());
            ServiceClient client = TimedJobs.client(replica);
            String other =
                    client.submit(TimedJobs.job("zdt1", 2, BYSTANDER), false).id();
            byte[] table = ImportSpeedCommand.table(rows);
            Lab.until(() -> client.job(other).counts().ok() > 200);
            String id = client.submit(ImportSpeedCommand.job(""), true).id();
            time(
                    lab,
                    other,
                    "Doing nothing",
                    () -> LockSupport.parkNanos(Duration.ofSeconds(5).toNanos()));
            time(lab, other, "Importing " + rows + " rows", () -> client.importCsv(id, table));
            Node limited =
                    ImportSpeedCommand.job("constraints: [f1 + f2 >= 0.5]").document();
            time(lab, other, "Amending them", () -> client.amend(id, limited, Optional.empty(), false));
            time(
                    lab,
                    other,
                    "Withdrawing them",
                    () -> client.changeRows(
                            id, "withdraw", Json.MAPPER.createObjectNode().put("all", true)));
        }
    }

    private void time(Lab lab, String other, String what, Runnable work) {
        double from = lab.database().number("SELECT extract(epoch FROM now())");
        long started = System.nanoTime();
        work.run();
        double seconds = TimedJobs.secondsSince(started);
        double longest = lab.database().number(String.format(Locale.ROOT, """
                SELECT max(gap) FROM (
                    SELECT extract(epoch FROM lead(finished_at, 1, now()) OVER (ORDER BY finished_at) - finished_at) AS gap,
                           lead(finished_at, 1, now()) OVER (ORDER BY finished_at) AS until
                    FROM evaluation WHERE job_id = %s AND finished_at IS NOT NULL) AS gaps
                WHERE until > to_timestamp(%f)
                """, other, from));
        out().printf(
                        Locale.ROOT,
                        "%s: %.1f s; the other job's longest wait for a result: %.2f s%n",
                        what,
                        seconds,
                        longest);
        out().flush();
    }
}
