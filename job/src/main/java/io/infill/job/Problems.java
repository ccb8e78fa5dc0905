package io.infill.job;

import io.infill.core.api.Design;
import io.infill.core.api.Fidelity;
import io.infill.core.api.Problem;
import io.infill.text.expression.Operator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** States a job as the problem that a method is given. */
final class Problems {
    private static final double[] NO_OUTPUTS = {};
    private static final Set<Operator> PARTIAL = EnumSet.of(
            Operator.DIVIDE,
            Operator.POWER,
            Operator.SQRT,
            Operator.LOG,
            Operator.LOG10,
            Operator.EXP,
            Operator.INTERPOLATE);

    private Problems() {}

    static Problem of(JobSpec spec, List<String> outputs) {
        Goals goals = spec.goals();
        ModelledOutputs modelled = goals.modelled(outputs);
        Compiler compiler = modelled.compiler(spec.exactOutputs().of(spec));
        return new Problem(
                spec.variables().space(),
                goals.objectives().size(),
                goals.outputConstraints().size(),
                Stream.concat(
                                goals.constraints().stream()
                                        .filter(constraint -> constraint.kind() != Constraint.Kind.EQUALITY
                                                && knownBeforehand(constraint, spec, compiler))
                                        .map(constraint -> excess(constraint, compiler)),
                                computable(goals, compiler).stream())
                        .toList(),
                modelled.size(),
                modelled.goals().stream().map(compiler::formula).toList(),
                spec.noisy(),
                spec.levels()
                        .map(levels -> new Fidelity(spec.variables().space().dimensions() - 1, levels.costs())),
                modelled.curves(),
                spec.tolerances().scatter(spec.variables()));
    }

    private static boolean knownBeforehand(Constraint constraint, JobSpec spec, Compiler compiler) {
        return !compiler.needsSimulation(constraint.difference())
                && !(constraint.refersToStart() && spec.awaitsStart());
    }

    private static ToDoubleFunction<Design> excess(Constraint constraint, Compiler compiler) {
        Compiler.Code difference = compiler.compile(constraint.difference());
        Compiler.Code tolerance = compiler.compile(constraint.tolerance());
        Compiler.Code applies = compiler.compile(constraint.applies());
        return design -> applies.at(design, NO_OUTPUTS) == 0
                ? -1
                : constraint.excess(difference.at(design, NO_OUTPUTS), tolerance.at(design, NO_OUTPUTS));
    }

    /** A simulator must not be sent NaN, so a design for which a defined value is no number is never proposed. */
    private static Optional<ToDoubleFunction<Design>> computable(Goals goals, Compiler compiler) {
        List<Compiler.Code> risky = goals.sent().values().stream()
                .filter(formula ->
                        formula.parts().anyMatch(part -> PARTIAL.stream().anyMatch(part::is)))
                .map(compiler::compile)
                .toList();
        ToDoubleFunction<Design> excess = design -> {
            for (Compiler.Code value : risky) {
                if (!Double.isFinite(value.at(design, NO_OUTPUTS))) {
                    return 1;
                }
            }
            return -1;
        };
        return risky.isEmpty() ? Optional.empty() : Optional.of(excess);
    }
}
