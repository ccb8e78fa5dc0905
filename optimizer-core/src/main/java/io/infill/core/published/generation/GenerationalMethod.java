package io.infill.core.published.generation;

import io.infill.core.api.Feature;
import io.infill.core.api.Method;
import io.infill.core.api.Optimizer;
import io.infill.core.api.Problem;
import io.infill.core.api.Setup;
import io.infill.core.api.UnsuitableSetupException;
import io.infill.core.api.Variable;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** A method that evaluates a starting sample, and then one generation after another from its {@link Strategy}. */
public abstract class GenerationalMethod implements Method {
    private final String name;
    private final Parameter startParameter;
    private final List<Parameter> parameters;

    /** @param startParameter the one that sets the size of the starting sample */
    protected GenerationalMethod(String name, Parameter startParameter, List<List<Parameter>> others) {
        this.name = name;
        this.startParameter = startParameter;
        this.parameters = Stream.concat(
                        Stream.of(startParameter), others.stream().flatMap(List::stream))
                .toList();
    }

    /** Reads and checks the settings. This must be quick. */
    protected abstract Strategy strategy(Setup setup);

    protected boolean takesConstraints() {
        return false;
    }

    @Override
    public final String name() {
        return name;
    }

    @Override
    public final Set<Feature> features() {
        return takesConstraints()
                ? Set.of(Feature.STEPS, Feature.CONDITIONS, Feature.EQUALITIES)
                : Set.of(Feature.STEPS, Feature.CONDITIONS);
    }

    @Override
    public final List<String> parameterNames() {
        return parameters.stream().map(Parameter::name).toList();
    }

    @Override
    public final Optimizer start(Setup setup) {
        requireSuitable(setup.problem());
        Strategy strategy = strategy(setup);
        int start = strategy.startSize();
        if (setup.budget() <= start) {
            throw new UnsuitableSetupException(
                    "budget",
                    "A budget of %s is too small for %s, which spends its first %s evaluations on a starting sample. Raise the budget above %s, lower algorithm.%s, or use the algorithm auto."
                            .formatted(setup.budget(), name, start, start, startParameter.name()));
        }
        return new GenerationalOptimizer(name, setup, strategy, new GenerationState());
    }

    @Override
    public final Optimizer resume(Setup setup, byte[] checkpoint) {
        return new GenerationalOptimizer(name, setup, strategy(setup), GenerationState.read(checkpoint, name));
    }

    private void requireSuitable(Problem problem) {
        for (Variable variable : problem.space().variables()) {
            if (!variable.ordered()) {
                throw new UnsuitableSetupException(
                        "algorithm",
                        "%s needs numbers, but the variable %s is a list of categories. Use the algorithm auto, which takes categories."
                                .formatted(name, variable.name()));
            }
        }
        int constraints = problem.constraints() + problem.designConstraints().size();
        if (constraints > 0 && !takesConstraints()) {
            throw new UnsuitableSetupException(
                    "constraints",
                    "%s as published takes no constraints, but the job has %s. Use the algorithm auto or nsga2, which do."
                            .formatted(name, constraints));
        }
    }
}
