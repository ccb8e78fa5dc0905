package io.infill.core.auto.acquisition;

import io.infill.core.surrogate.Forecast;
import io.infill.core.surrogate.Gradient;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** How much a design is worth simulating, or one factor of that. It works in logarithms (Ament et al., NeurIPS 2023). */
public interface Acquisition {

    /** @param slopes adds the derivatives of the logarithm */
    record Worth(double logarithm, Consumer<Gradient> slopes) {}

    Worth at(Forecast forecast);

    /** A design at which any factor is undefined is worth nothing. */
    static Acquisition product(List<Acquisition> factors) {
        return forecast -> {
            List<Worth> parts = new ArrayList<>(factors.size());
            double sum = 0;
            for (Acquisition factor : factors) {
                Worth part = factor.at(forecast);
                parts.add(part);
                sum += part.logarithm;
            }
            return new Worth(
                    Double.isNaN(sum) ? Double.NEGATIVE_INFINITY : sum,
                    gradient -> parts.forEach(part -> part.slopes.accept(gradient)));
        };
    }
}
