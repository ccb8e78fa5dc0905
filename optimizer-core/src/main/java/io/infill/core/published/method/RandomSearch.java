package io.infill.core.published.method;

import io.infill.core.api.Candidate;
import io.infill.core.api.Design;
import io.infill.core.api.Feature;
import io.infill.core.api.Method;
import io.infill.core.api.Observation;
import io.infill.core.api.Optimizer;
import io.infill.core.api.Setup;
import io.infill.core.checkpoint.CheckpointReader;
import io.infill.core.checkpoint.CheckpointWriter;
import io.infill.core.math.sampling.FreshDesigns;
import io.infill.core.math.sampling.RandomStreams;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** {@code random}: uniform draws, the baseline that every method must beat.  */
public final class RandomSearch implements Method {
    private static final String NAME = "random";
    private static final int VERSION = 1;

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public List<String> parameterNames() {
        return List.of();
    }

    @Override
    public boolean asynchronous() {
        return true;
    }

    @Override
    public Set<Feature> features() {
        return EnumSet.complementOf(EnumSet.of(Feature.FIDELITY, Feature.ROBUSTNESS));
    }

    @Override
    public Optimizer start(Setup setup) {
        return new Draws(setup, 0);
    }

    @Override
    public Optimizer resume(Setup setup, byte[] checkpoint) {
        return new Draws(setup, new CheckpointReader(checkpoint, NAME, VERSION).readLong());
    }

    /** Each design has a stream of its own, so the sequence does not depend on how it is cut into batches. */
    private static final class Draws implements Optimizer {
        private final long seed;
        private final FreshDesigns fresh;
        private long drawn;

        Draws(Setup setup, long drawn) {
            this.seed = setup.seed();
            this.fresh = new FreshDesigns(setup.problem());
            this.drawn = drawn;
        }

        @Override
        public void tell(List<Observation> finished) {
            finished.forEach(observation -> fresh.markUsed(observation.design()));
        }

        @Override
        public List<Candidate> ask(int count, List<Design> pending) {
            pending.forEach(fresh::markUsed);
            List<Candidate> candidates = new ArrayList<>();
            while (candidates.size() < count) {
                Optional<Design> design = fresh.takeAny(RandomStreams.of(seed, drawn));
                if (design.isEmpty()) {
                    break;
                }
                drawn++;
                candidates.add(Candidate.unpredicted(design.get()));
            }
            return candidates;
        }

        @Override
        public byte[] checkpoint() {
            return new CheckpointWriter(NAME, VERSION).writeLong(drawn).toBytes();
        }
    }
}
