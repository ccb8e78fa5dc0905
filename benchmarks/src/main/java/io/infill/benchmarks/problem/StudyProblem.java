package io.infill.benchmarks.problem;

import io.infill.core.api.Design;
import io.infill.core.api.Observation;
import io.infill.core.api.PartialResult;
import io.infill.core.api.Problem;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** A problem that methods are compared on. It may be evaluated from several threads. */
public interface StudyProblem {
    String name();

    Problem problem();

    int budget();

    /** The batch, if the problem fixes it for all methods. */
    OptionalInt batch();

    /** @param seed the run's, for a problem that adds noise */
    Observation evaluate(int number, Design design, long seed) throws InterruptedException;

    /** The minimised reference point of the hypervolume. Without one, the report derives it from the fronts found. */
    Optional<double[]> reference();

    /** Evenly spread points of the true front, or none if it is unknown. */
    default List<double[]> trueFront() {
        return List.of();
    }

    /** What a result is judged by: the observed objectives, unless those are noisy. */
    default double[] judged(Observation.Success observation) {
        return observation.objectives();
    }

    /** Designs that every run evaluates first, within its budget. */
    default List<Design> start() {
        return List.of();
    }

    /** Results that guide every run, at no cost to its budget. */
    default List<PartialResult> guiding() {
        return List.of();
    }

    /** What the minimised objective is called on an axis. */
    default String objectiveName(int objective) {
        return "f" + (objective + 1);
    }

    /** Differs whenever stored evaluations would no longer hold. */
    default String definition() {
        return problem().space().toString();
    }

    /** The kind of a generated problem, over whose instances a report sums up. */
    default Optional<String> kind() {
        return Optional.empty();
    }

    /** The largest hypervolume that is known, if the problem states one. */
    default OptionalDouble bestHypervolume() {
        return OptionalDouble.empty();
    }

    /** The share of the budget's unit that a design spends. */
    default double cost(Design design) {
        return problem().fidelity().map(levels -> levels.cost(design)).orElse(1.0);
    }
}
