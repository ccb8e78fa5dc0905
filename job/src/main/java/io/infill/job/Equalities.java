package io.infill.job;

import io.infill.core.api.SearchSpace;
import io.infill.text.expression.Expression;
import io.infill.text.expression.Operator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds the linear equalities among the constraints on variables. */
final class Equalities {
    private static final double TOLERANCE = 1e-12;

    private final Variables variables;
    private final int dimensions;

    Equalities(Variables variables) {
        this.variables = variables;
        dimensions = variables.space().dimensions();
    }

    /** The equality that holds at the constraint's limit, if that is linear in ordered variables. */
    Optional<SearchSpace.Equality> of(Constraint constraint) {
        return terms(constraint.difference())
                .filter(terms -> !constant(terms) && Arrays.stream(terms).allMatch(Double::isFinite))
                .map(terms -> new SearchSpace.Equality(Arrays.copyOf(terms, dimensions), -terms[dimensions]));
    }

    /** Whether the total lies between the least and the most that the variables' bounds allow. */
    boolean withinReach(SearchSpace.Equality equality) {
        double least = 0;
        double most = 0;
        for (JobVariable variable : variables.all()) {
            double factor = variable.pinned() ? 0 : equality.coefficients()[variable.dimension()];
            double low = factor * variable.number(variable.domain().fromUnit(0));
            double high = factor * variable.number(variable.domain().fromUnit(1));
            least += Math.min(low, high);
            most += Math.max(low, high);
        }
        double slack = TOLERANCE * (Math.abs(least) + Math.abs(most));
        return equality.total() >= least - slack && equality.total() <= most + slack;
    }

    /** Marks limits such as {@code a + b <= 1} and {@code a + b >= 1}, which no search could meet one by one. */
    List<Constraint> pairOpposingLimits(List<Constraint> constraints) {
        List<Optional<double[]>> planes = constraints.stream()
                .map(constraint -> Optional.of(constraint)
                        .filter(limit -> limit.kind() == Constraint.Kind.LIMIT
                                && (limit.relation() == Operator.AT_MOST || limit.relation() == Operator.AT_LEAST))
                        .flatMap(this::of)
                        .map(this::normalised))
                .toList();
        List<Constraint> marked = new ArrayList<>();
        for (Optional<double[]> plane : planes) {
            Constraint constraint = constraints.get(marked.size());
            boolean paired = plane.isPresent()
                    && planes.stream().flatMap(Optional::stream).anyMatch(other -> opposed(plane.get(), other));
            marked.add(paired ? constraint.as(Constraint.Kind.EQUALITY) : constraint);
        }
        return marked;
    }

    private double[] normalised(SearchSpace.Equality equality) {
        double[] terms = Arrays.copyOf(equality.coefficients(), dimensions + 1);
        double length = Arrays.stream(terms).map(Math::abs).sum();
        terms[dimensions] = equality.total();
        return scaled(terms, 1 / length);
    }

    private static boolean opposed(double[] a, double[] b) {
        return IntStream.range(0, a.length).allMatch(i -> Math.abs(a[i] + b[i]) <= TOLERANCE * Math.abs(a[i]));
    }

    /** A coefficient for each dimension, and then the constant. */
    private Optional<double[]> terms(Expression formula) {
        double[] terms = new double[dimensions + 1];
        if (formula.names().allMatch(name -> variables.get(name).pinned())) {
            terms[dimensions] = formula.evaluate(name -> variables.get(name).number(0));
            return Optional.of(terms);
        }
        if (formula instanceof Expression.Name name) {
            JobVariable variable = variables.get(name.name());
            terms[variable.dimension()] = 1;
            return variable.domain().ordered() ? Optional.of(terms) : Optional.empty();
        }
        Expression.Call call = (Expression.Call) formula;
        List<double[]> parts = new ArrayList<>();
        for (Expression argument : call.arguments()) {
            Optional<double[]> part = terms(argument);
            if (part.isEmpty()) {
                return part;
            }
            parts.add(part.get());
        }
        return combined(call.operator(), parts);
    }

    private Optional<double[]> combined(Operator operator, List<double[]> parts) {
        double[] first = parts.get(0);
        double[] last = parts.get(parts.size() - 1);
        if (operator == Operator.ADD) {
            return Optional.of(IntStream.rangeClosed(0, dimensions)
                    .mapToDouble(
                            i -> parts.stream().mapToDouble(part -> part[i]).sum())
                    .toArray());
        }
        if (operator == Operator.NEGATE) {
            return Optional.of(scaled(first, -1));
        }
        if (operator == Operator.MULTIPLY && constant(first)) {
            return Optional.of(scaled(last, first[dimensions]));
        }
        if ((operator == Operator.MULTIPLY || operator == Operator.DIVIDE) && constant(last)) {
            return Optional.of(scaled(first, operator.apply(1, last[dimensions])));
        }
        return Optional.empty();
    }

    private boolean constant(double[] terms) {
        return Arrays.stream(terms, 0, dimensions).allMatch(term -> term == 0);
    }

    private static double[] scaled(double[] terms, double factor) {
        return Arrays.stream(terms).map(term -> term * factor).toArray();
    }
}
