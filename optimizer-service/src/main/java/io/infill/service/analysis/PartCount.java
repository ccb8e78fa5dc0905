package io.infill.service.analysis;

import io.infill.core.api.Design;
import io.infill.job.Constraint;
import io.infill.job.Goals;
import io.infill.job.JobSpec;
import io.infill.job.OutputValues;
import io.infill.job.Score;
import io.infill.job.Values;
import io.infill.job.rest.ToleranceReport;
import io.infill.service.store.evaluation.Evaluation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Counts simulated parts. Each is judged by the job's formulas at the values that it was built with. */
final class PartCount {
    /** On each side of a 95% confidence interval. */
    private static final double TAIL = 0.025;

    private final JobSpec spec;
    private final List<Integer> numbers = new ArrayList<>();
    private final List<Score.Valid> scores = new ArrayList<>();
    private int passed;
    private int pending;

    PartCount(JobSpec spec) {
        this.spec = spec;
    }

    void add(Evaluation part) {
        if (!part.finished()) {
            pending++;
            return;
        }
        numbers.add(part.number());
        if (part.status() == Evaluation.Status.GUIDE) {
            Map<String, String> actual = part.facts().values();
            spec.variables()
                    .placed(actual)
                    .ifPresent(design -> judge(
                            spec.goals().pinnedAt(actual),
                            design,
                            part.outputs().orElseThrow()));
        }
    }

    boolean waits() {
        return pending > 0;
    }

    ToleranceReport.Counted result(String message) {
        Goals goals = spec.goals();
        List<String> labels = ToleranceReports.labels(goals);
        int count = numbers.size();
        return new ToleranceReport.Counted(
                count,
                passed,
                count - scores.size(),
                pending,
                count == 0 ? 0 : (double) passed / count,
                lowerBound(passed, count),
                1 - lowerBound(count - passed, count),
                IntStream.range(0, scores.isEmpty() ? 0 : goals.objectives().size())
                        .mapToObj(i -> varying(
                                goals.objectives().get(i).name(),
                                score -> goals.objectives().get(i).flip(score.minimised()[i]),
                                false))
                        .toList(),
                IntStream.range(0, scores.isEmpty() ? 0 : labels.size())
                        .mapToObj(i -> varying(labels.get(i), score -> 0 - score.constraints()[i], true))
                        .toList(),
                numbers,
                message);
    }

    /** Of Clopper and Pearson (1934): the yield at which so many passes or more are as rare as the tail. */
    static double lowerBound(int passes, int count) {
        double low = 0;
        double high = 1;
        for (int step = 0; passes > 0 && step < 40; step++) {
            double share = (low + high) / 2;
            double logTerm = count * Math.log(share);
            double chance = 0;
            for (int k = count; k >= passes; k--) {
                chance += Math.exp(logTerm);
                logTerm += Math.log(k * (1 - share) / ((count - k + 1) * share));
            }
            if (chance < TAIL) {
                low = share;
            } else {
                high = share;
            }
        }
        return low;
    }

    /** No part meets an equality exactly, so those are left out, as in the models' yield. */
    private void judge(Goals goals, Design design, OutputValues outputs) {
        if (goals.score(design, outputs) instanceof Score.Valid score) {
            scores.add(score);
            Values values = goals.values(design, outputs);
            passed += goals.constraints().stream()
                            .allMatch(rule -> rule.kind() == Constraint.Kind.EQUALITY || values.excess(rule) <= 0)
                    ? 1
                    : 0;
        }
    }

    private ToleranceReport.Varying varying(String name, ToDoubleFunction<Score.Valid> value, boolean margin) {
        double[] values = scores.stream().mapToDouble(value).toArray();
        double mean = Arrays.stream(values).average().orElseThrow();
        double spread = Math.sqrt(
                Arrays.stream(values).map(each -> (each - mean) * (each - mean)).sum() / (values.length - 1));
        boolean several = values.length > 1;
        return new ToleranceReport.Varying(
                name,
                mean,
                several ? spread / Math.sqrt(values.length) : null,
                several ? spread : null,
                margin ? (double) Arrays.stream(values).filter(each -> each < 0).count() / numbers.size() : null,
                Map.of());
    }
}
