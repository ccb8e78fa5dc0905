package io.infill.service.analysis;

import io.infill.core.api.Design;
import io.infill.core.api.Variable;
import io.infill.core.insight.FitLeeway;
import io.infill.job.Goals;
import io.infill.job.JobSpec;
import io.infill.job.JobVariable;
import io.infill.job.OutputValues;
import io.infill.job.Values;
import io.infill.text.Numbers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** Says which variables of a fit the data leave open. */
public final class PoorlyDetermined {
    /** Of a variable's range, either way. */
    private static final double WIDE = 0.05;

    /** The ratio of the highest to the lowest value, for a variable that is always above zero. */
    private static final double WIDE_RATIO = 1.3;

    /** With fewer, the model's slopes are guesses. */
    private static final int RESULTS_A_VARIABLE = 3;

    private PoorlyDetermined() {}

    public static Optional<String> remark(JobSpec spec, JobModels.Fitted fitted) {
        Goals goals = spec.goals();
        if (goals.fits().isEmpty()) {
            return Optional.empty();
        }
        if (fitted.successes() < RESULTS_A_VARIABLE * (spec.variables().space().dimensions() + 1)) {
            return Optional.of(
                    "There are too few results to tell whether the data determine every variable of the fit.");
        }
        int objective = IntStream.range(0, goals.objectives().size())
                .filter(i -> goals.objectives()
                        .get(i)
                        .formula()
                        .parts()
                        .anyMatch(goals.fits().get(0).measured()::equals))
                .findFirst()
                .orElse(0);
        return fitted.model().best(objective).flatMap(best -> remark(spec, best, leeway(spec, fitted, best)));
    }

    private static double[] leeway(JobSpec spec, JobModels.Fitted fitted, Design best) {
        Values values = spec.values(best, OutputValues.NONE);
        double[] heights = spec.goals().fits().stream()
                .mapToDouble(fit -> height(values.list(fit.measured())))
                .toArray();
        BiFunction<Design, double[], List<double[]>> residuals =
                spec.goals().modelled(fitted.outputs()).residuals();
        return FitLeeway.of(spec.variables().space(), best, design -> {
            List<double[]> each = residuals.apply(design, fitted.model().likeliestOutputs(design));
            return IntStream.range(0, heights.length)
                    .boxed()
                    .flatMapToDouble(i -> Arrays.stream(each.get(i)).map(residual -> residual / heights[i]))
                    .toArray();
        });
    }

    private static double height(double[] measured) {
        DoubleSummaryStatistics span = Arrays.stream(measured).summaryStatistics();
        return span.getMax() > span.getMin()
                ? span.getMax() - span.getMin()
                : span.getMax() == 0 ? 1 : Math.abs(span.getMax());
    }

    private static Optional<String> remark(JobSpec spec, Design best, double[] leeway) {
        List<String> open = new ArrayList<>();
        for (JobVariable variable : spec.variables().all()) {
            if (variable.pinned()
                    || Double.isNaN(leeway[variable.dimension()])
                    || !spec.variables().applies(best, variable.name())) {
                continue;
            }
            Variable domain = variable.domain();
            double value = best.value(variable.dimension());
            double reach = leeway[variable.dimension()];
            double low = domain.fromUnit(Math.max(0, domain.toUnit(value) - reach));
            double high = domain.fromUnit(Math.min(1, domain.toUnit(value) + reach));
            if (reach > WIDE || (domain.fromUnit(0) > 0 && high > WIDE_RATIO * low)) {
                open.add("%s is %s, but could be anywhere from %s to %s"
                        .formatted(variable.name(), rounded(value), rounded(low), rounded(high)));
            }
        }
        return open.isEmpty()
                ? Optional.empty()
                : Optional.of("The data determine " + (open.size() == 1 ? "a variable" : "some variables") + " poorly: "
                        + String.join("; ", open)
                        + ". Over that span, with the other variables adjusted, the simulated curve changes by less than the best fit misses the data."
                        + " Fit more closely, add data that depend on " + (open.size() == 1 ? "it" : "them")
                        + ", or pin what you know.");
    }

    private static String rounded(double value) {
        return Numbers.format(new BigDecimal(value, new MathContext(3)).doubleValue());
    }
}
