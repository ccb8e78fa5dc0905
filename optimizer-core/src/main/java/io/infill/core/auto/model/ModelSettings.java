package io.infill.core.auto.model;

import io.infill.core.api.SearchSpace;
import io.infill.core.math.gp.KernelShape;
import io.infill.core.math.gp.Term;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * What an ensemble is made of.
 *
 * @param views the plain view, and its rivals
 * @param trainingRows the most rows that one model learns from
 */
public record ModelSettings(KernelShape shape, List<OutputTransform> views, int trainingRows, boolean learnsFailure) {
    private static final int TRAINING_ROWS = 300;

    /** For predictions anywhere in the space, where high values matter as much as low ones. */
    public static ModelSettings untrimmed(SearchSpace space) {
        return of(space, EnumSet.allOf(Term.class), List.of(OutputTransform.PLAIN, OutputTransform.LOGARITHMIC), true);
    }

    public static ModelSettings of(
            SearchSpace space, Set<Term> terms, List<OutputTransform> views, boolean learnsFailure) {
        boolean[] unordered = new boolean[space.dimensions()];
        for (int j = 0; j < unordered.length; j++) {
            unordered[j] = !space.variables().get(j).ordered();
        }
        return new ModelSettings(
                new KernelShape(unordered, terms), views, TRAINING_ROWS + 2 * unordered.length, learnsFailure);
    }
}
