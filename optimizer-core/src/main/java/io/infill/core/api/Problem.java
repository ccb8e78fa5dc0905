package io.infill.core.api;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What a method may know of a problem.
 *
 * @param objectives how many values are minimised
 * @param constraints how many constraints need a simulation
 * @param designConstraints constraints on the variables alone, met at zero or below; no design that breaks one may be
 *     proposed
 * @param outputs how many numbers a simulation gives to the formulas
 * @param formulas one for each objective, then one for each constraint
 * @param noisy whether the same design gives other outputs each time, and so may be proposed again
 * @param curves the stretches of the outputs that are the points of one curve each, in rising order
 */
public record Problem(
        SearchSpace space,
        int objectives,
        int constraints,
        List<ToDoubleFunction<Design>> designConstraints,
        int outputs,
        List<Formula> formulas,
        boolean noisy,
        Optional<Fidelity> fidelity,
        List<Curve> curves,
        Optional<Scatter> scatter) {
    /** Outputs that vary together, so that a few numbers can stand for them. A result has all of them or none. */
    public record Curve(int first, int length) {}

    public Problem {
        designConstraints = List.copyOf(designConstraints);
        formulas = List.copyOf(formulas);
        curves = List.copyOf(curves);
    }

    /** Without curves or tolerances. */
    public Problem(
            SearchSpace space,
            int objectives,
            int constraints,
            List<ToDoubleFunction<Design>> designConstraints,
            int outputs,
            List<Formula> formulas,
            boolean noisy,
            Optional<Fidelity> fidelity) {
        this(
                space,
                objectives,
                constraints,
                designConstraints,
                outputs,
                formulas,
                noisy,
                fidelity,
                List.of(),
                Optional.empty());
    }

    /** A black box, whose outputs are its objectives and then its constraints. */
    public Problem(
            SearchSpace space, int objectives, int constraints, List<ToDoubleFunction<Design>> designConstraints) {
        this(
                space,
                objectives,
                constraints,
                designConstraints,
                objectives + constraints,
                IntStream.range(0, objectives + constraints)
                        .mapToObj(Formula::output)
                        .toList(),
                false,
                Optional.empty());
    }

    public static Problem unconstrained(SearchSpace space, int objectives) {
        return new Problem(space, objectives, 0, List.of());
    }

    /** Its scatter, if the search must allow for it. */
    public Optional<Scatter> robust() {
        return scatter.filter(known -> known.required().isPresent());
    }

    /** Whether a design can be on the front: it is at the last level, and at every nominal value. */
    public boolean counts(Design design) {
        return fidelity.map(levels -> levels.level(design) == levels.lastLevel())
                        .orElse(true)
                && scatter.map(known -> known.isNominal(design)).orElse(true);
    }

    public Problem withDesignConstraints(List<ToDoubleFunction<Design>> others) {
        return new Problem(space, objectives, constraints, others, outputs, formulas, noisy, fidelity, curves, scatter);
    }

    /** Whether the design meets every constraint on the variables alone, equalities included. */
    public boolean admits(Design design) {
        for (ToDoubleFunction<Design> constraint : designConstraints) {
            if (!(constraint.applyAsDouble(design) <= 0)) {
                return false;
            }
        }
        return space.meetsEqualities(design);
    }
}
