package io.infill.benchmarks.problem;

import io.infill.benchmarks.suite.EngineeringSuite;
import io.infill.benchmarks.suite.FidelitySuite;
import io.infill.benchmarks.suite.FormulaSuite;
import io.infill.benchmarks.suite.RelatedSuite;
import io.infill.benchmarks.suite.Suite;
import io.infill.benchmarks.suite.SuiteProblem;
import io.infill.extension.command.CommandFailure;
import io.infill.extension.command.UserFiles;
import io.infill.job.JobSpec;
import io.infill.worker.evaluator.Evaluator;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;

/** Finds the problems that a command line names. */
public final class ProblemCatalog {
    private static final Map<String, Supplier<List<StudyProblem>>> SUITES = new TreeMap<>();

    static {
        SUITES.put("zdt-small", TestSuites::smallZdt);
        SUITES.put("zdt-full", TestSuites::fullZdt);
        SUITES.put("dtlz", TestSuites::dtlz);
        SUITES.put("development", () -> SuiteProblem.of(Suite.all(), 200));
        SUITES.put("engineering", () -> SuiteProblem.of(EngineeringSuite.tuning(), 100));
        SUITES.put("engineering-held-out", () -> SuiteProblem.of(EngineeringSuite.heldOut(), 100));
        SUITES.put("generated", () -> SuiteProblem.generated(false, 24, 100));
        SUITES.put("generated-held-out", () -> SuiteProblem.generated(true, 24, 100));
        SUITES.put("related", () -> RelatedSuite.all(false));
        SUITES.put("related-held-out", () -> RelatedSuite.all(true));
        SUITES.put("large", () -> SuiteProblem.of(EngineeringSuite.large(), 1000));
        SUITES.put("formulas", () -> SuiteProblem.of(FormulaSuite.tuning(), 100));
        SUITES.put("formulas-held-out", () -> SuiteProblem.of(FormulaSuite.heldOut(), 100));
        SUITES.put("noisy", () -> SuiteProblem.of(FormulaSuite.noisy(), 150));
        SUITES.put("one-level", () -> SuiteProblem.of(FidelitySuite.all(), 80));
        SUITES.put(
                "biased",
                () -> SuiteProblem.of(
                        FidelitySuite.all().stream().map(FidelitySuite::biased).toList(), 40));
        SUITES.put(
                "misleading",
                () -> SuiteProblem.of(
                        FidelitySuite.all().stream()
                                .map(FidelitySuite::misleading)
                                .toList(),
                        100));
    }

    private ProblemCatalog() {}

    /**
     * @param name a suite, one of its problems or kinds as {@code suite/problem}, or a job file
     * @param evaluators gives the evaluator that a job file names
     */
    public static List<StudyProblem> named(String name, Function<String, Evaluator> evaluators) {
        String[] parts = name.split("/", 2);
        Supplier<List<StudyProblem>> suite = SUITES.get(parts[0]);
        if (suite == null || Files.isRegularFile(Path.of(name))) {
            return List.of(jobFile(Path.of(name), evaluators));
        }
        List<StudyProblem> all = suite.get();
        List<StudyProblem> chosen = all.stream()
                .filter(problem -> parts.length == 1
                        || problem.name().equals(parts[1])
                        || problem.kind().equals(Optional.of(parts[1])))
                .toList();
        if (chosen.isEmpty()) {
            throw CommandFailure.wrongInput("The suite %s has no problem '%s'. Choose from %s."
                    .formatted(
                            parts[0],
                            parts[1],
                            all.stream().map(StudyProblem::name).toList()));
        }
        return chosen;
    }

    private static StudyProblem jobFile(Path file, Function<String, Evaluator> evaluators) {
        if (Files.notExists(file)) {
            throw CommandFailure.wrongInput("There is no job file or suite '%s'. Check the path, or choose from %s."
                    .formatted(file, SUITES.keySet()));
        }
        JobSpec job = UserFiles.job(file, JobProblem::withAnyMethod);
        return new JobProblem(job, evaluators.apply(job.evaluator()), List.of());
    }

    /** The names of the suites, for the help. */
    public static final class SuiteNames implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return SUITES.keySet().iterator();
        }
    }
}
