package io.infill.core.surrogate;

import io.infill.core.api.Design;
import io.infill.core.math.sampling.RandomStreams;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The joint distribution of the goals, without noise, at several designs. Goals that share an output vary together.
 * It never changes.
 */
public final class Posterior {

    private final Surrogate pending;
    private final List<Design> designs;

    Posterior(Surrogate pending, List<Design> designs) {
        this.pending = pending;
        this.designs = designs;
    }

    /** The surrogate that has seen one draw, and whose means are thus close to a sample path near the designs. */
    public Surrogate conditionOnDraw(UniformRandomProvider random) {
        return pending.with(
                process -> process.conditionOnDraw(target -> DoubleStream.generate(() -> RandomStreams.gaussian(random))
                        .limit(process.pending())
                        .toArray()));
    }

    /** One draw of every goal, by design. */
    public List<double[]> draw(UniformRandomProvider random) {
        Surrogate drawn = conditionOnDraw(random);
        return designs.stream()
                .map(design -> drawn.forecast(design).likeliest())
                .toList();
    }
}
