package io.infill.benchmarks.speed;

import com.sun.management.OperatingSystemMXBean;
import io.infill.benchmarks.problem.StudyProblem;
import io.infill.benchmarks.problem.TestSuites;
import io.infill.benchmarks.suite.AnalyticProblem;
import io.infill.benchmarks.suite.FidelitySuite;
import io.infill.benchmarks.suite.FormulaSuite;
import io.infill.benchmarks.suite.Suite;
import io.infill.benchmarks.suite.SuiteProblem;
import io.infill.core.api.Candidate;
import io.infill.core.api.Design;
import io.infill.core.api.Observation;
import io.infill.core.api.Optimizer;
import io.infill.core.api.Setup;
import io.infill.core.auto.Auto;
import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code benchmark cost}. */
@Command(
        name = "cost",
        description = "Measures the CPU time of auto, and how it grows with evaluations and objectives.")
public final class CostCommand implements Callable<Integer> {
    private static final OperatingSystemMXBean SYSTEM =
            ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    private static final int BATCH = 10;
    private static final int PENDING = 32;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws InterruptedException {
        List<StudyProblem> zdt = TestSuites.smallZdt();
        for (StudyProblem problem : zdt) {
            new Job(problem).advance(200, BATCH, 0);
        }
        new Job(sphere(9)).advance(100, BATCH, 0);
        spec.commandLine()
                .getOut()
                .printf(
                        "| Heap of %d MB | CPU |%n|---|---|%n",
                        Runtime.getRuntime().maxMemory() >> 20);
        for (StudyProblem problem : zdt) {
            report(problem.name() + ", 200 evaluations", 200 * new Job(problem).advance(200, BATCH, 0), "s");
        }
        double few = atSize(new Job(sphere(2)), 170, 230);
        double many = atSize(new Job(sphere(9)), 170, 230);
        report("9 objectives against 2", many / few, "times");
        Job job = new Job(sphere(2));
        double early = atSize(job, 900, 1_100);
        report("... asked for singly, with " + PENDING + " pending", 1000 * job.advance(1_200, 1, PENDING), "ms");
        job.advance(9_800, 200, 0);
        double late = atSize(job, 9_900, 10_100);
        report("... asked for singly, with " + PENDING + " pending", 1000 * job.advance(10_200, 1, PENDING), "ms");
        report("10,000 evaluations against 1,000", late / early, "times");
        Job outputs = new Job(new SuiteProblem(FormulaSuite.oscillator(100), 200));
        outputs.advance(180, 60, 0);
        report("a design at 200 evaluations of 100 outputs", 1000 * outputs.advance(220, BATCH, 0), "ms");
        AnalyticProblem fine = FidelitySuite.all().get(0);
        double one = new Job(new SuiteProblem(fine, 200)).advance(150, BATCH, 0);
        report(
                "two levels of fidelity against one",
                new Job(new SuiteProblem(FidelitySuite.biased(fine), 200), 60).advance(150, BATCH, 0) / one,
                "times");
        return 0;
    }

    private static StudyProblem sphere(int objectives) {
        return new SuiteProblem(Suite.sphere(14, objectives), 200);
    }

    private double atSize(Job job, int from, int to) throws InterruptedException {
        job.advance(from, BATCH, 0);
        double seconds = job.advance(to, BATCH, 0);
        int size = (from + to) / 2;
        int objectives = job.problem.problem().objectives();
        report("a design at " + size + " evaluations of " + objectives + " objectives", 1000 * seconds, "ms");
        return seconds;
    }

    private void report(String what, double value, String unit) {
        PrintWriter out = spec.commandLine().getOut();
        out.printf(Locale.ROOT, "| %s | %.2f %s |%n", what, value, unit);
        out.flush();
    }

    private static final class Job {
        private final StudyProblem problem;
        private final Optimizer optimizer;
        private final List<Design> pending = new ArrayList<>();
        private int finished;

        Job(StudyProblem problem) {
            this(problem, 20_000);
        }

        Job(StudyProblem problem, int budget) {
            this.problem = problem;
            optimizer = new Auto().start(new Setup(problem.problem(), budget, OptionalInt.empty(), 1, Map.of()));
        }

        /** Runs until so many designs are proposed, and gives the whole process's CPU seconds for each, refits included. */
        double advance(int until, int batch, int keptPending) throws InterruptedException {
            int before = finished + pending.size();
            long started = SYSTEM.getProcessCpuTime();
            while (finished + pending.size() < until) {
                List<Observation> results = new ArrayList<>();
                while (pending.size() > keptPending) {
                    results.add(problem.evaluate(++finished, pending.remove(0), 1));
                }
                optimizer.tell(results);
                optimizer.ask(Math.min(batch, until - finished - pending.size()), List.copyOf(pending)).stream()
                        .map(Candidate::design)
                        .forEach(pending::add);
            }
            return (SYSTEM.getProcessCpuTime() - started) / 1e9 / (until - before);
        }
    }
}
