package io.infill.core.contract;

import static org.assertj.core.api.Assertions.assertThat;

import io.infill.core.api.Candidate;
import io.infill.core.api.Design;
import io.infill.core.api.Method;
import io.infill.core.api.Observation;
import io.infill.core.api.Optimizer;
import io.infill.core.api.Setup;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Drives a method as the service does, on a function in memory. */
public final class Trial {
    private final Method method;
    private final Setup setup;
    private final Simulator simulator;
    private final List<Observation> observations = new ArrayList<>();
    private final List<Integer> batchSizes = new ArrayList<>();
    private Optimizer optimizer;

    /** Evaluates a design. */
    public interface Simulator {
        Observation evaluate(int number, Design design);
    }

    public Trial(Method method, Setup setup, Simulator simulator) {
        this.method = method;
        this.setup = setup;
        this.simulator = simulator;
        this.optimizer = method.start(setup);
    }

    /** Evaluates designs that the method did not propose, and tells it of them. */
    public Trial importing(List<Design> designs) {
        optimizer.tell(evaluate(designs));
        return this;
    }

    public Trial run() {
        return run(finished -> optimizer.tell(finished));
    }

    /** Tells each batch's results one at a time, last first. */
    public Trial runBackwards() {
        return run(finished -> {
            for (int i = finished.size() - 1; i >= 0; i--) {
                optimizer.tell(List.of(finished.get(i)));
            }
        });
    }

    /** Rebuilds the optimiser from its checkpoint after every ask. */
    public Trial runResuming() {
        return run(finished -> {
            optimizer = method.resume(setup, optimizer.checkpoint());
            optimizer.tell(List.copyOf(observations));
        });
    }

    private Trial run(Consumer<List<Observation>> report) {
        int left = setup.budget();
        while (left > 0) {
            int count = Math.min(left, setup.batch().orElse(method.asynchronous() ? 10 : left));
            List<Design> batch = designsOf(optimizer.ask(count, List.of()));
            assertThat(batch).hasSizeLessThanOrEqualTo(count);
            if (batch.isEmpty()) {
                break;
            }
            left -= batch.size();
            batchSizes.add(batch.size());
            report.accept(evaluate(batch));
        }
        return this;
    }

    public static List<Design> designsOf(List<Candidate> candidates) {
        return candidates.stream().map(Candidate::design).toList();
    }

    private List<Observation> evaluate(List<Design> designs) {
        int first = observations.size();
        designs.forEach(design -> observations.add(simulator.evaluate(observations.size() + 1, design)));
        return List.copyOf(observations.subList(first, observations.size()));
    }

    public List<Observation> observations() {
        return List.copyOf(observations);
    }

    public List<Integer> batchSizes() {
        return List.copyOf(batchSizes);
    }

    public List<Design> designs() {
        return observations.stream().map(Observation::design).toList();
    }

    /** The objectives of the feasible results. */
    public List<double[]> objectives() {
        return observations.stream()
                .flatMap(seen -> seen instanceof Observation.Success success && success.violation() == 0
                        ? Stream.of(success.objectives())
                        : Stream.<double[]>empty())
                .toList();
    }
}
