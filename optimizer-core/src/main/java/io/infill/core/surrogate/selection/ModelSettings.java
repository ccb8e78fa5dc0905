package io.infill.core.surrogate.selection;

import io.infill.core.surrogate.data.Dataset;
import io.infill.core.surrogate.gp.KernelShape;
import io.infill.core.surrogate.gp.Term;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * What an ensemble is made of.
 *
 * @param transforms the plain one, and its rivals
 * @param composes whether a goal may be modelled through its outputs
 */
public record ModelSettings(
        Set<Term> terms, boolean warps, List<OutputTransform> transforms, boolean learnsFailure, boolean composes) {

    /** For users' predictions, which should also keep to a floor that a search need not model. */
    public static final ModelSettings FOR_PREDICTION =
            new ModelSettings(EnumSet.allOf(Term.class), true, List.of(OutputTransform.values()), true, true);

    private static final int TRAINING_ROWS = 300;

    KernelShape shape(Dataset data) {
        return new KernelShape(data.sites().axes(), terms, warps, data.sites().sources());
    }

    /** The most rows that one model learns from. */
    static int trainingRows(Dataset data) {
        return TRAINING_ROWS + 2 * data.problem().space().dimensions();
    }
}
