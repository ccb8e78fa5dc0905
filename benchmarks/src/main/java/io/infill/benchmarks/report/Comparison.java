package io.infill.benchmarks.report;

import io.infill.benchmarks.problem.StudyProblem;
import io.infill.core.indicator.Hypervolume;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;

/** The methods' runs on one problem, and the reference point by which they are judged. */
public record Comparison(StudyProblem problem, List<Sample> samples, double[] reference) {
    private static final double MARGIN = 0.1;

    /** Where the problem gives no reference point, it lies a tenth of their range beyond all the fronts found. */
    public static Comparison of(StudyProblem problem, List<Sample> samples) {
        return new Comparison(problem, samples, problem.reference().orElseGet(() -> beyondFronts(problem, samples)));
    }

    private static double[] beyondFronts(StudyProblem problem, List<Sample> samples) {
        List<double[]> points = samples.stream()
                .flatMap(sample -> sample.runs().stream())
                .flatMap(run -> run.front(problem, Integer.MAX_VALUE).stream())
                .toList();
        double[] reference = new double[problem.problem().objectives()];
        Arrays.setAll(reference, i -> {
            double worst = points.stream().mapToDouble(point -> point[i]).max().orElse(0);
            double best = points.stream().mapToDouble(point -> point[i]).min().orElse(0);
            return worst + (worst > best ? MARGIN * (worst - best) : 1);
        });
        return reference;
    }

    List<double[]> front(RunResult run) {
        return run.front(problem, Integer.MAX_VALUE);
    }

    double hypervolume(List<double[]> front) {
        return Hypervolume.of(front, reference).value();
    }

    double meanHypervolume(Sample sample, int evaluations) {
        return sample.runs().stream()
                .mapToDouble(run -> hypervolume(run.front(problem, evaluations)))
                .average()
                .orElseThrow();
    }

    Sample baseline() {
        return samples.get(samples.size() - 1);
    }

    boolean frontIsKnown() {
        return !problem.trueFront().isEmpty();
    }

    /** After how many evaluations a method's mean hypervolume is what the last method has at its budget. */
    OptionalInt evaluationsToReachBaseline(Sample sample) {
        double target = meanHypervolume(baseline(), baseline().budget());
        if (meanHypervolume(sample, sample.budget()) < target) {
            return OptionalInt.empty();
        }
        int tooFew = 0;
        int enough = sample.budget();
        while (enough - tooFew > 1) {
            int middle = (tooFew + enough) / 2;
            if (meanHypervolume(sample, middle) >= target) {
                enough = middle;
            } else {
                tooFew = middle;
            }
        }
        return OptionalInt.of(enough);
    }
}
