package io.infill.benchmarks.study;

import io.infill.benchmarks.problem.StudyProblem;
import io.infill.benchmarks.report.Comparison;
import io.infill.benchmarks.report.FileNames;
import io.infill.benchmarks.report.RunResult;
import io.infill.benchmarks.report.Sample;
import io.infill.extension.command.CommandFailure;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Every method on every problem with every seed, kept in a folder. */
record Study(Path folder, List<StudyProblem> problems, List<Entrant> entrants, List<Long> seeds) {
    /**
     * Refuses, before anything is evaluated, what would mix with other results, and a method that can serve none of
     * the problems. A method that can serve some skips the others.
     */
    void check(PrintWriter warnings) throws IOException {
        requireDistinct(problems.stream().map(StudyProblem::name).toList(), "problem");
        requireDistinct(entrants.stream().map(Entrant::label).toList(), "method");
        for (Entrant entrant : entrants) {
            List<String> refusals = problems.stream()
                    .flatMap(problem -> entrant.refusal(problem).stream())
                    .toList();
            if (refusals.size() == problems.size()) {
                throw CommandFailure.wrongInput(refusals.get(0));
            }
            refusals.forEach(refusal -> warnings.println("Skipping " + refusal));
            for (StudyProblem problem : problems) {
                Path stored = definitionFile(problem, entrant);
                if (Files.exists(stored) && !Files.readString(stored).equals(definition(problem, entrant))) {
                    throw CommandFailure.wrongInput(
                            "%s or its batch has changed since it was recorded in %s. Undo the change, or choose another --out."
                                    .formatted(problem.name(), stored));
                }
            }
        }
    }

    /** Goes seed by seed, so that an interrupted study is balanced. */
    void run(int slotCount, PrintWriter progress) throws IOException, InterruptedException {
        ExecutorService slots = Executors.newFixedThreadPool(slotCount);
        int total = seeds.size() * problems.size() * entrants.size();
        int started = 0;
        try {
            for (long seed : seeds) {
                for (StudyProblem problem : problems) {
                    for (Entrant entrant : entrants) {
                        started++;
                        Run run = run(problem, entrant, seed);
                        if (entrant.refusal(problem).isEmpty() && run.result().isEmpty()) {
                            progress.printf(
                                    "[%s/%s] %s, %s, seed %s%n", started, total, problem.name(), entrant.label(), seed);
                            Files.createDirectories(runFolder(problem, entrant));
                            Files.writeString(definitionFile(problem, entrant), definition(problem, entrant));
                            run.finish(slots);
                        }
                    }
                }
            }
        } finally {
            slots.shutdownNow();
        }
    }

    /** The finished runs, for each problem that has any. */
    List<Comparison> comparisons() throws IOException {
        List<Comparison> comparisons = new ArrayList<>();
        for (StudyProblem problem : problems) {
            List<Sample> samples = new ArrayList<>();
            for (Entrant entrant : entrants) {
                List<RunResult> results = new ArrayList<>();
                for (long seed : seeds) {
                    run(problem, entrant, seed).result().ifPresent(results::add);
                }
                samples.add(new Sample(entrant.label(), entrant.budget(problem), results));
            }
            if (samples.stream().anyMatch(Sample::hasRuns)) {
                comparisons.add(Comparison.of(problem, samples));
            }
        }
        return comparisons;
    }

    private Run run(StudyProblem problem, Entrant entrant, long seed) {
        return new Run(runFolder(problem, entrant), problem, entrant, seed);
    }

    private Path runFolder(StudyProblem problem, Entrant entrant) {
        return folder.resolve("runs").resolve(FileNames.of(problem.name())).resolve(FileNames.of(entrant.label()));
    }

    private Path definitionFile(StudyProblem problem, Entrant entrant) {
        return runFolder(problem, entrant).resolve("definition.txt");
    }

    private static String definition(StudyProblem problem, Entrant entrant) {
        OptionalInt batch = entrant.setup(problem, 0).batch();
        return problem.definition() + (batch.isPresent() ? "\nbatch: " + batch.getAsInt() : "") + "\n";
    }

    private static void requireDistinct(List<String> names, String kind) {
        for (String name : names) {
            if (Collections.frequency(names, name) > 1) {
                throw CommandFailure.wrongInput(
                        "The %s %s is in the study twice. Drop one, or give it another name.".formatted(kind, name));
            }
        }
    }
}
