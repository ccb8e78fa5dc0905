package io.infill.benchmarks.study;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.infill.core.api.Candidate;
import io.infill.core.api.Design;
import io.infill.core.api.Feature;
import io.infill.core.api.Method;
import io.infill.core.api.Observation;
import io.infill.core.api.Optimizer;
import io.infill.core.api.Problem;
import io.infill.core.api.SearchSpace;
import io.infill.core.api.Setup;
import io.infill.core.api.UnsuitableSetupException;
import io.infill.extension.command.CommandFailure;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Optuna's Gaussian-process sampler with its defaults, as a rival in studies. It runs in one Python process, whose
 * CPU time a study does not count.
 */
final class OptunaMethod implements Method {

    static final String NAME = "optuna";

    private static final String PYTHON = "INFILL_OPTUNA_PYTHON";
    private static final ObjectMapper JSON = new ObjectMapper();

    private @Nullable Process python;

    /** @param levels 0 for a real variable, whose value is its place in the unit interval; else the value is an index */
    record Range(int levels, boolean ordered) {}

    record Told(double[] point, double[] objectives, double[] constraints) {}

    record Request(
            boolean first,
            long seed,
            List<Range> variables,
            int objectives,
            boolean constrained,
            List<Told> results,
            int count) {}

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public List<String> parameterNames() {
        return List.of();
    }

    @Override
    public Set<Feature> features() {
        return Set.of(Feature.NOISE);
    }

    @Override
    public Optimizer start(Setup setup) {
        if (!setup.problem().designConstraints().isEmpty()) {
            throw new UnsuitableSetupException(
                    "constraints", "optuna cannot keep to constraints on the variables. Use auto.");
        }
        return new Sampler(setup);
    }

    @Override
    public Optimizer resume(Setup setup, byte[] checkpoint) {
        return start(setup);
    }

    private double[][] answer(Request request) {
        String program = System.getenv().getOrDefault(PYTHON, "python3");
        try (InputStream script = OptunaMethod.class.getResourceAsStream("optuna_sampler.py")) {
            if (python == null) {
                python = new ProcessBuilder(
                                program,
                                "-W",
                                "ignore",
                                "-c",
                                new String(script.readAllBytes(), StandardCharsets.UTF_8))
                        .redirectError(ProcessBuilder.Redirect.INHERIT)
                        .start();
            }
            python.outputWriter()
                    .append(JSON.writeValueAsString(request))
                    .append('\n')
                    .flush();
            return JSON.readValue(
                    Objects.requireNonNullElse(python.inputReader().readLine(), ""), double[][].class);
        } catch (IOException failed) {
            throw CommandFailure.wrongInput(
                    "Optuna did not answer through %s. Set %s to a Python that has optuna, scipy and torch."
                            .formatted(program, PYTHON));
        }
    }

    private final class Sampler implements Optimizer {

        private final Setup setup;
        private final SearchSpace space;
        private final List<Range> ranges;
        private final List<Told> results = new ArrayList<>();
        private boolean first = true;

        Sampler(Setup setup) {
            this.setup = setup;
            space = setup.problem().space();
            ranges = space.variables().stream()
                    .map(variable -> new Range(
                            Double.isFinite(variable.levels()) ? (int) variable.levels() : 0, variable.ordered()))
                    .toList();
        }

        @Override
        public void tell(List<Observation> finished) {
            for (Observation observation : finished) {
                if (observation instanceof Observation.Success success) {
                    double[] point = space.toUnit(success.design());
                    Arrays.setAll(
                            point,
                            j -> ranges.get(j).levels == 0 ? point[j] : Math.floor(point[j] * ranges.get(j).levels));
                    results.add(new Told(point, success.objectives(), success.constraints()));
                }
            }
        }

        @Override
        public List<Candidate> ask(int count, List<Design> pending) {
            Problem problem = setup.problem();
            double[][] points = answer(new Request(
                    first,
                    setup.seed() + results.size(),
                    ranges,
                    problem.objectives(),
                    problem.constraints() > 0,
                    results,
                    count));
            first = false;
            return Arrays.stream(points)
                    .map(point -> {
                        Arrays.setAll(
                                point,
                                j -> ranges.get(j).levels == 0 ? point[j] : (point[j] + 0.5) / ranges.get(j).levels);
                        return Candidate.unpredicted(space.fromUnit(point));
                    })
                    .toList();
        }

        @Override
        public byte[] checkpoint() {
            return new byte[0];
        }
    }
}
