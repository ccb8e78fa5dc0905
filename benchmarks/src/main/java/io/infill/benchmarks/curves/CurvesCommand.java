package io.infill.benchmarks.curves;

import io.infill.benchmarks.process.Usage;
import io.infill.extension.command.CommandFailure;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code benchmark curves}. */
@Command(
        name = "curves",
        sortOptions = false,
        description = "Measures how soon auto fits a curve to a thousandth of its height, and at what cost.")
public final class CurvesCommand implements Callable<Integer> {
    private static final double CLOSE = 1e-3;
    private static final int TIMED_DESIGNS = 24;

    @Spec
    private CommandLine.Model.CommandSpec spec;

    @Option(names = "--held-out", description = "Use the models that no constant was chosen on.")
    private boolean heldOut;

    @Option(names = "--seeds", paramLabel = "N", description = "Runs of each model (default: 10).")
    private int seeds = 10;

    @Option(names = "--points", paramLabel = "N", description = "Measured points (default: 300).")
    private int points = 300;

    @Option(names = "--budget", paramLabel = "N", description = "Simulations of a run (default: 30).")
    private int budget = 30;

    @Option(names = "--batch", paramLabel = "N", description = "Designs proposed at once (default: 1).")
    private int batch = 1;

    @Option(names = "--misfit-only", description = "Show the method only the misfit, and not the curve.")
    private boolean misfitOnly;

    @Override
    public Integer call() {
        if (seeds < 1 || points < 2 || budget < 1 || batch < 1) {
            throw CommandFailure.wrongInput(
                    "Give at least 2 points, and at least 1 for the seeds, the budget and the batch.");
        }
        PrintWriter out = spec.commandLine().getOut();
        out.printf(
                "| Model | Runs within a thousandth | Median simulations to that | Median misfit | Worst misfit | CPU-seconds a design at the end |%n|---|---|---|---|---|---|%n");
        for (CurveModel model : heldOut ? CurveModel.HELD_OUT : CurveModel.TUNING) {
            List<CurveFit> runs = new ArrayList<>();
            double seconds = 0;
            int timed = 0;
            for (int seed = 1; seed <= seeds; seed++) {
                CurveFit run = new CurveFit(model, points, budget, seed, !misfitOnly);
                advance(run, budget - TIMED_DESIGNS);
                int before = run.simulations();
                seconds -= Usage.ownCpuSeconds();
                advance(run, budget);
                seconds += Usage.ownCpuSeconds();
                runs.add(run);
                timed += run.simulations() - before;
            }
            double[] misfits =
                    runs.stream().mapToDouble(CurveFit::misfit).sorted().toArray();
            out.printf(
                    Locale.ROOT,
                    "| %s | %s of %s | %.0f | %.1e | %.1e | %.2f |%n",
                    model.name(),
                    Arrays.stream(misfits).filter(misfit -> misfit <= CLOSE).count(),
                    seeds,
                    runs.stream()
                            .mapToDouble(run -> run.simulationsTo(CLOSE))
                            .sorted()
                            .toArray()[seeds / 2],
                    misfits[seeds / 2],
                    misfits[seeds - 1],
                    seconds / timed);
            out.flush();
        }
        return 0;
    }

    private void advance(CurveFit run, int simulations) {
        while (run.simulations() < simulations) {
            run.step(Math.min(batch, budget - run.simulations()));
        }
    }
}
