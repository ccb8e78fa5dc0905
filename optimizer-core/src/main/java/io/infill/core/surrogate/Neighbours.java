package io.infill.core.surrogate;

import io.infill.core.api.Design;
import io.infill.core.api.SearchSpace;
import io.infill.core.api.Variable;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A design, and those one small step from it in each variable, for the slopes of formulas. */
public final class Neighbours {
    private final SearchSpace space;
    private final Design design;
    private final double[] point;
    private final @Nullable Design[] moved;

    public Neighbours(SearchSpace space, Design design) {
        this.space = space;
        this.design = design;
        point = space.toUnit(design);
        moved = new Design[point.length];
    }

    public Design design() {
        return design;
    }

    /** Adds a multiple of a function's gradient in the unit cube, but for labels and where it is undefined. */
    public void addGradient(ToDoubleFunction<Design> function, double factor, double[] gradient) {
        double base = function.applyAsDouble(design);
        for (int j = 0; j < point.length; j++) {
            Variable variable = space.variables().get(j);
            double step = Math.max(1e-6, 1 / variable.levels()) * (point[j] < 0.5 ? 1 : -1);
            Design neighbour = moved[j];
            if (neighbour == null) {
                double[] values = design.values();
                values[j] = variable.ordered() ? variable.fromUnit(point[j] + step) : values[j];
                neighbour = Design.of(values);
                moved[j] = neighbour;
            }
            double slope = (function.applyAsDouble(neighbour) - base) / step;
            gradient[j] += Double.isFinite(slope) ? factor * slope : 0;
        }
    }
}
