package io.infill.benchmarks.study;

import io.infill.benchmarks.problem.ProblemCatalog;
import io.infill.benchmarks.problem.StudyProblem;
import io.infill.benchmarks.report.Comparison;
import io.infill.core.auto.Part;
import io.infill.core.indicator.Hypervolume;
import io.infill.core.math.sampling.RandomStreams;
import io.infill.extension.command.CommandFailure;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.stat.regression.OLSMultipleLinearRegression;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * {@code benchmark ablation}. Each pair of runs switches off a random half of the parts and then the other half, so
 * every pair bears on every part (a fold-over design), and least squares tells the parts apart.
 */
@Command(
        name = "ablation",
        sortOptions = false,
        description = "Measures what each part of auto adds to the share of the best known hypervolume.")
public final class AblationCommand implements Callable<Integer> {

    private static final List<Part> PARTS = List.of(Part.values());
    private static final int BATCH = 5;

    @Spec
    private CommandLine.Model.CommandSpec spec;

    @Option(
            names = "--problems",
            required = true,
            split = ",",
            paramLabel = "PROBLEM",
            description = "Suites or SUITE/PROBLEM.")
    private List<String> names = new ArrayList<>();

    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "Where the runs are kept, so that the command can continue.")
    private Path folder = Path.of("");

    @Option(names = "--seeds", paramLabel = "N", description = "Pairs of runs on each problem (default: 1).")
    private String seeds = "1";

    @Override
    public Integer call() throws IOException, InterruptedException {
        List<StudyProblem> problems = names.stream()
                .flatMap(name -> ProblemCatalog.named(name, evaluator -> {
                            throw CommandFailure.wrongInput(name + " is a job file. Name a suite.");
                        })
                        .stream())
                .filter(problem -> problem.bestHypervolume().isPresent())
                .toList();
        int pairs = Entrant.count("--seeds", seeds) * problems.size();
        if (pairs < 2 * PARTS.size()) {
            throw CommandFailure.wrongInput(
                    "%s pairs of runs on problems with a known best front are too few. Name more problems or seeds, for %s pairs."
                            .formatted(pairs, 2 * PARTS.size()));
        }
        new Study(folder, problems, List.of(entrant("")), List.of(1L))
                .check(spec.commandLine().getErr());
        double[][] signs = new double[pairs][];
        double[] differences = new double[pairs];
        for (int pair = 0; pair < pairs; pair++) {
            StudyProblem problem = problems.get(pair % problems.size());
            long seed = 1L + pair / problems.size();
            signs[pair] = RandomStreams.of(problem.name().hashCode(), seed)
                    .ints(PARTS.size(), 0, 2)
                    .mapToDouble(bit -> 2.0 * bit - 1)
                    .toArray();
            differences[pair] = share(problem, seed, signs[pair], -1) - share(problem, seed, signs[pair], 1);
        }
        OLSMultipleLinearRegression fit = new OLSMultipleLinearRegression();
        fit.setNoIntercept(true);
        fit.newSampleData(differences, signs);
        PrintWriter out = spec.commandLine().getOut();
        out.printf("| Part | Gain in share, from %s pairs | Standard error |%n|---|---|---|%n", pairs);
        for (int i = 0; i < PARTS.size(); i++) {
            out.printf(
                    Locale.ROOT,
                    "| `%s` | %+.3f | %.3f |%n",
                    PARTS.get(i).word(),
                    fit.estimateRegressionParameters()[i],
                    fit.estimateRegressionParametersStandardErrors()[i]);
        }
        out.flush();
        return 0;
    }

    /** @param off the sign of the parts to switch off */
    private double share(StudyProblem problem, long seed, double[] signs, int off)
            throws IOException, InterruptedException {
        String without = IntStream.range(0, signs.length)
                .filter(i -> signs[i] == off)
                .mapToObj(i -> PARTS.get(i).word())
                .collect(Collectors.joining("+"));

        Study study = new Study(folder, List.of(problem), List.of(entrant(without)), List.of(seed));
        study.run(1, new PrintWriter(Writer.nullWriter()));
        Comparison comparison = study.comparisons().get(0);
        return Hypervolume.of(
                                comparison.samples().get(0).runs().get(0).front(problem, problem.budget()),
                                problem.reference().orElseThrow())
                        .value()
                / problem.bestHypervolume().orElseThrow();
    }

    private static Entrant entrant(String without) {
        return Entrant.parse("auto:" + Part.PARAMETER + "=" + without, OptionalInt.empty(), OptionalInt.of(BATCH));
    }
}
