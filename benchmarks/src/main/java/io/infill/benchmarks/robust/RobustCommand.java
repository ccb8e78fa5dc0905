package io.infill.benchmarks.robust;

import io.infill.benchmarks.process.Usage;
import io.infill.core.api.Design;
import io.infill.core.api.Method;
import io.infill.core.api.Observation;
import io.infill.core.api.Optimizer;
import io.infill.core.api.Problem;
import io.infill.core.api.SearchSpace;
import io.infill.core.api.Setup;
import io.infill.core.auto.Auto;
import io.infill.core.indicator.Hypervolume;
import io.infill.core.insight.BuiltParts;
import io.infill.core.insight.ResponseModel;
import io.infill.core.math.pareto.Pareto;
import io.infill.job.JobSpec;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code benchmark robust}. */
@Command(
        name = "robust",
        sortOptions = false,
        description =
                "Checks the fronts of jobs that ask for a yield of 99%% against Monte Carlo on the true functions.")
public final class RobustCommand implements Callable<Integer> {
    private static final int BATCH = 4;
    private static final int CHECKED_PARTS = 20_000;
    private static final int SEARCHED_PARTS = 1000;
    private static final int REFERENCE_DESIGNS = 20_000;
    private static final double MARGIN = 0.1;

    @Spec
    private CommandLine.Model.CommandSpec spec;

    @Option(names = "--held-out", description = "Use problems that no constant was chosen on.")
    private boolean heldOut;

    @Option(names = "--problems", split = ",", paramLabel = "N", description = "Their numbers (default: 1 to 12).")
    private List<Integer> numbers = IntStream.rangeClosed(1, 12).boxed().toList();

    private record Member(BuiltParts stated, RobustProblem.Truth truth) {}

    @Override
    public Integer call() {
        PrintWriter out = spec.commandLine().getOut();
        out.printf(
                "| Problem | Variables | Traits | Simulations | Front | Lowest true yield | Largest error of a stated yield | Share of the best hypervolume | CPU-seconds a design |%n%s|%n",
                "|---".repeat(9));
        for (int number : numbers) {
            RobustProblem problem = new RobustProblem(Math.abs(number), heldOut);
            JobSpec job = problem.asBuilt();
            double started = Usage.ownCpuSeconds();
            List<Observation> results = run(
                    new Auto(),
                    job.setup(problem.budget(), number),
                    BATCH,
                    (place, design) -> simulated(problem, job, place, design));
            double seconds = (Usage.ownCpuSeconds() - started) / results.size();
            List<Member> front = front(problem, job.problem(), results);
            out.printf(
                    Locale.ROOT,
                    "| %s | %s | %s | %s | %s | %.1f%% | %.1f points | %.3f | %.2f |%n",
                    number,
                    problem.variables(),
                    problem.traits(),
                    results.size(),
                    front.size(),
                    100
                            * front.stream()
                                    .mapToDouble(member -> member.truth.yield())
                                    .min()
                                    .orElse(Double.NaN),
                    100
                            * front.stream()
                                    .mapToDouble(member -> Math.abs(member.stated.yield() - member.truth.yield()))
                                    .max()
                                    .orElse(Double.NaN),
                    share(problem, front),
                    seconds);
            out.flush();
        }
        return 0;
    }

    private static Observation simulated(RobustProblem problem, JobSpec job, int number, Design design) {
        double[] values = problem.outputs(design.values());
        Map<String, Double> outputs = new HashMap<>();
        RobustProblem.OUTPUTS.forEach(name -> outputs.put(name, values[outputs.size()]));
        return job.score(design, outputs).observation(number, design);
    }

    private static List<Observation> run(
            Method method, Setup setup, int batch, BiFunction<Integer, Design, Observation> evaluate) {
        Optimizer optimizer = method.start(setup);
        List<Observation> results = new ArrayList<>();
        while (results.size() < setup.budget()) {
            int before = results.size();
            optimizer
                    .ask(Math.min(batch, setup.budget() - before), List.of())
                    .forEach(candidate -> results.add(evaluate.apply(results.size() + 1, candidate.design())));
            if (results.size() == before) {
                break;
            }
            optimizer.tell(List.copyOf(results.subList(before, results.size())));
        }
        return results;
    }

    /** As the service chooses it. */
    private static List<Member> front(RobustProblem problem, Problem asBuilt, List<Observation> results) {
        ResponseModel model = ResponseModel.fit(asBuilt, results);
        Map<Design, BuiltParts> passing = new LinkedHashMap<>();
        results.stream()
                .map(Observation::design)
                .filter(design -> asBuilt.counts(design) && model.mayMeet(design, RobustProblem.YIELD))
                .forEach(design -> passing.put(design, model.builtParts(design)));
        passing.values().removeIf(parts -> !parts.meets(RobustProblem.YIELD));
        double[][] errors = problem.errors(CHECKED_PARTS, 1);
        return Pareto.nondominated(
                        List.copyOf(passing.entrySet()),
                        entry -> entry.getValue().objectives().stream()
                                .mapToDouble(goal -> goal.mean().mean())
                                .toArray())
                .stream()
                .map(entry -> new Member(entry.getValue(), problem.truth(entry.getKey(), errors)))
                .toList();
    }

    /** The best front is what NSGA-II finds on the true means and yields, with any better designs of the run. */
    private static double share(RobustProblem problem, List<Member> front) {
        double[][] errors = problem.errors(SEARCHED_PARTS, 2);
        SearchSpace space = new SearchSpace(
                problem.asBuilt().variables().space().variables().subList(0, problem.variables()));
        Method nsga2 = Method.all().stream()
                .filter(method -> method.name().equals("nsga2"))
                .findAny()
                .orElseThrow();
        Setup setup =
                new Setup(new Problem(space, 2, 1, List.of()), REFERENCE_DESIGNS, OptionalInt.empty(), 1, Map.of());
        List<Observation> searched = run(nsga2, setup, REFERENCE_DESIGNS, (number, design) -> {
            RobustProblem.Truth truth = problem.truth(design, errors);
            return new Observation.Success(number, design, truth.means(), new double[] {truth.excess()});
        });
        List<double[]> best = Pareto.nondominated(Stream.concat(
                        searched.stream()
                                .map(Observation.Success.class::cast)
                                .filter(row -> row.violation() == 0)
                                .map(Observation.Success::objectives),
                        front.stream()
                                .map(Member::truth)
                                .filter(truth -> truth.excess() <= 0)
                                .map(RobustProblem.Truth::means))
                .toList());
        double[] reference = IntStream.range(0, 2)
                .mapToObj(j -> best.stream().mapToDouble(point -> point[j]).summaryStatistics())
                .mapToDouble(span -> span.getMax() + MARGIN * (span.getMax() - span.getMin()))
                .toArray();
        return Hypervolume.of(front.stream().map(member -> member.truth.means()).toList(), reference)
                        .value()
                / Hypervolume.of(best, reference).value();
    }
}
