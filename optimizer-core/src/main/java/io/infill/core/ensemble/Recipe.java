package io.infill.core.ensemble;

import io.infill.core.api.SearchSpace;
import io.infill.core.api.Variable;
import io.infill.core.gp.KernelShape;
import java.util.List;
import java.util.Set;

/**
 * What an ensemble is made of.
 *
 * @param trainingRows the most rows that one model learns from
 */
public record Recipe(KernelShape shape, List<View> views, int trainingRows, boolean learnsFailure) {
    private static final int RIDGES = 0;
    private static final int TRAINING_ROWS = 200;

    public static Recipe full(SearchSpace space) {
        boolean[] unordered = new boolean[space.dimensions()];
        for (int j = 0; j < unordered.length; j++) {
            unordered[j] = space.variables().get(j) instanceof Variable.Choice;
        }
        KernelShape shape = new KernelShape(unordered, RIDGES, Set.of());
        return new Recipe(shape, List.of(View.values()), TRAINING_ROWS + 2 * unordered.length, true);
    }
}
