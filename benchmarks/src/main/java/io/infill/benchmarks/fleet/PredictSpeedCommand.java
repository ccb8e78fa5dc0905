package io.infill.benchmarks.fleet;

import io.infill.benchmarks.report.Median;
import io.infill.extension.command.BaseCommand;
import io.infill.extension.command.CommandFailure;
import io.infill.job.JobSpec;
import io.infill.rig.Lab;
import io.infill.text.document.Documents;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "predict",
        description = "Times 'infill predict --table' for 10,000 designs on a finished folder of 150 results.")
public final class PredictSpeedCommand extends BaseCommand {
    private static final int VARIABLES = 6;
    private static final int DESIGNS = 10_000;

    @Option(names = "--rounds", description = "Default: ${DEFAULT-VALUE}.")
    private int rounds = 3;

    @Override
    protected void execute() throws IOException {
        try (Lab lab = Lab.forMeasuring()) {
            JobSpec job = TimedJobs.job(
                    "zdt1", VARIABLES, "budget: 150; algorithm: random; seed: 1; constraints: [f1 * f2 <= 2]");
            lab.write("job.yaml", Documents.toJson(job.document()));
            lab.infill("run job.yaml --out out").exits(0);
            Random random = new Random(1);
            List<String> rows = Stream.generate(() ->
                            random.doubles(VARIABLES).mapToObj(Double::toString).collect(Collectors.joining(",")))
                    .limit(DESIGNS)
                    .toList();
            String header = String.join(",", job.variables().names()) + "\n";
            lab.write("one.csv", header + rows.get(0));
            lab.write("many.csv", header + String.join("\n", rows));
            List<Double> one = new ArrayList<>();
            List<Double> many = new ArrayList<>();
            for (int round = 0; round < rounds; round++) {
                one.add(time(lab, "one.csv", 1));
                many.add(time(lab, "many.csv", DESIGNS));
            }
            out().printf(
                            Locale.ROOT,
                            "Median of %s, start-up included: 1 design in %.1f s, 10,000 in %.1f s, ratio %.2f%n",
                            rounds,
                            Median.of(one),
                            Median.of(many),
                            Median.of(many) / Median.of(one));
        }
    }

    private static double time(Lab lab, String table, int designs) {
        long started = System.nanoTime();
        String output = lab.infill("predict out --table " + table).exits(0);
        double seconds = TimedJobs.secondsSince(started);
        if (output.lines().count() <= designs) {
            throw CommandFailure.failed("Not every design was predicted.");
        }
        return seconds;
    }
}
