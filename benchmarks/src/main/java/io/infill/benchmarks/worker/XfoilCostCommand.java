package io.infill.benchmarks.worker;

import io.infill.core.api.SearchSpace;
import io.infill.extension.command.BaseCommand;
import io.infill.extension.command.UserFiles;
import io.infill.job.JobSpec;
import io.infill.proto.v1.Result;
import io.infill.proto.v1.Task;
import io.infill.rig.Program;
import io.infill.service.dispatch.Tasks;
import io.infill.worker.process.Scratch;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Each design runs both ways in turn, so that a busy machine slows both alike. */
@Command(
        name = "xfoil-cost",
        description = "The CPU of XFOIL through a worker against bare XFOIL, and how many random gliders fail.")
public final class XfoilCostCommand extends BaseCommand {
    @Option(names = "--designs", description = "Default: ${DEFAULT-VALUE}.")
    private int designs = 500;

    private static final class Tally {
        int designs;
        double bare;
        double worker;

        void add(double bareSeconds, double workerSeconds) {
            designs++;
            bare += bareSeconds;
            worker += workerSeconds;
        }

        String line(String title) {
            return String.format(
                    Locale.ROOT,
                    "%s (%d): bare %.1f CPU-s, through a worker %.1f CPU-s, ratio %.2f",
                    title,
                    designs,
                    bare,
                    worker,
                    worker / bare);
        }
    }

    @Override
    protected void execute() throws IOException, InterruptedException {
        JobSpec job = UserFiles.job(Program.ROOT.resolve("examples/glider.yaml"));
        SearchSpace space = job.variables().space();
        Random random = new Random(1);
        Tally all = new Tally();
        Tally easy = new Tally();
        int failed = 0;
        try (FedWorker worker = new FedWorker("--only", "xfoil");
                Scratch scratch = Scratch.create()) {
            BareXfoil bare = new BareXfoil(scratch.path());
            double spent = worker.usage().total();
            for (int number = 1; number <= designs; number++) {
                Task task = Tasks.of(
                                job,
                                space.fromUnit(
                                        random.doubles(space.dimensions()).toArray()))
                        .setNumber(number)
                        .build();
                double bareSeconds = bare.run(task);
                Result result = worker.evaluate(List.of(task)).get(0);
                double workerSeconds = worker.usage().total() - spent;
                spent += workerSeconds;
                failed += result.hasSuccess() ? 0 : 1;
                all.add(bareSeconds, workerSeconds);
                if (bare.solved(task)) {
                    easy.add(bareSeconds, workerSeconds);
                }
            }
        }
        out().println(all.line("All designs"));
        out().println(easy.line("Those that bare XFOIL solves"));
        out().println(String.format(
                Locale.ROOT,
                "Failed: %.1f%% bare, %.1f%% through a worker",
                100.0 * (designs - easy.designs) / designs,
                100.0 * failed / designs));
    }
}
