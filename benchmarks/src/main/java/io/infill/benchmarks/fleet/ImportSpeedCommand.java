package io.infill.benchmarks.fleet;

import io.infill.benchmarks.report.Median;
import io.infill.cli.client.ServiceClient;
import io.infill.extension.command.BaseCommand;
import io.infill.extension.command.CommandFailure;
import io.infill.job.JobSpec;
import io.infill.rig.Lab;
import io.infill.rig.Replica;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;

@Command(name = "import", description = "Times importing 10,000 and 100,000 rows into a service with a 512 MB heap.")
public final class ImportSpeedCommand extends BaseCommand {
    private static final int VARIABLES = 12;
    private static final int ROUNDS = 3;

    @Override
    protected void execute() throws IOException, InterruptedException {
        try (Lab lab = Lab.forMeasuring()) {
            Replica replica = new Replica(lab, "").ready();
            ServiceClient client = TimedJobs.client(replica);
            // A cold JVM would make the small file look slow, and the ratio good.
            time(client, 30_000);
            List<Double> small = new ArrayList<>();
            List<Double> large = new ArrayList<>();
            for (int round = 0; round < ROUNDS; round++) {
                small.add(time(client, 10_000));
                large.add(time(client, 100_000));
            }
            out().printf(
                            Locale.ROOT,
                            "Median of %s: 10,000 rows in %.2f s, 100,000 in %.2f s, ratio %.1f%n",
                            ROUNDS,
                            Median.of(small),
                            Median.of(large),
                            Median.of(large) / Median.of(small));
        }
    }

    static JobSpec job(String rest) {
        return TimedJobs.job("zdt1", VARIABLES, "budget: 100; " + rest);
    }

    static byte[] table(int rows) {

        Random random = new Random(rows);
        String header = String.join(",", job("").variables().names()) + ",f1,f2\n";
        return Stream.generate(() ->
                        random.doubles(VARIABLES + 2).mapToObj(Double::toString).collect(Collectors.joining(",")))
                .limit(rows)
                .collect(Collectors.joining("\n", header, "\n"))
                .getBytes(StandardCharsets.UTF_8);
    }

    private static double time(ServiceClient client, int rows) {
        byte[] file = table(rows);
        String id = client.submit(job(""), true).id();
        long started = System.nanoTime();
        if (client.importCsv(id, file).imported() != rows) {
            throw CommandFailure.failed("Not every row was imported.");
        }
        return TimedJobs.secondsSince(started);
    }
}
