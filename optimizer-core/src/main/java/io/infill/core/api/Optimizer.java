package io.infill.core.api;

import java.util.List;

/**
 * One run of a method. The caller owns the loop and uses it from one thread at a time.
 *
 * <p>What {@link #ask} returns depends only on the setup, the earlier calls to it, its arguments and the set of
 * observations told, and not on the order or grouping in which they were told.
 */
public interface Optimizer {
    /** Records finished evaluations, failures included. Each is told once. */
    void tell(List<Observation> finished);

    /** Records results that only models can use. Each is told once. */
    default void tellPartial(List<PartialResult> results) {}

    /**
     * Proposes at most {@code count} designs, none of which was proposed or observed before, unless the problem is noisy. A method with generations
     * returns no more than the rest of its generation, and nothing while it waits for pending designs. An empty answer
     * with nothing pending means that it can find no new design.
     *
     * @param pending the designs that are being evaluated, in the order proposed
     * @throws java.util.concurrent.CancellationException if the thread is interrupted during a long search
     */
    List<Candidate> ask(int count, List<Design> pending);

    /**
     * The same, for a caller that knows how much of the budget is neither spent nor pending. With {@link Fidelity}, the designs cost at most that, and there are none if it is below 1.
     */
    default List<Candidate> ask(int count, List<Design> pending, double budgetLeft) {
        return ask(count, pending);
    }

    /** The state that the observations alone do not give, in a versioned format, for {@link Method#resume}. */
    byte[] checkpoint();
}
