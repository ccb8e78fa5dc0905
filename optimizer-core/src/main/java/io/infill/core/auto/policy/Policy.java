package io.infill.core.auto.policy;

import io.infill.core.api.Design;
import io.infill.core.auto.acquisition.Criterion;
import java.util.Optional;

/** Decides on the next design of a batch. */
interface Policy {

    /**
     * @param worth as a logarithm
     * @param criterion what it is the best design by
     */
    record Pick(Design design, double worth, Criterion criterion) {}

    /** Empty if the search finds no design. */
    Optional<Pick> next(Spending spending);
}
