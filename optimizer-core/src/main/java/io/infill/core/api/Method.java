package io.infill.core.api;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;

/** An optimisation algorithm. Implementations are found with {@link ServiceLoader}. */
public interface Method {
    /** The name that job files use. */
    String name();

    /** The names that {@link Setup#parameters} may hold. */
    List<String> parameterNames();

    /** Whether, without a fixed batch, it should be asked for designs whenever a worker is free. */
    default boolean asynchronous() {
        return false;
    }

    /** What it can serve. Callers refuse a problem with any other, by {@link Feature#require}. */
    default Set<Feature> features() {
        return Set.of();
    }

    /**
     * Starts a run. This is quick, as it also serves to check a job.
     *
     * @throws UnsuitableSetupException if the method cannot serve the setup
     */
    Optimizer start(Setup setup);

    /**
     * Continues a run. Once it is told every finished evaluation again, it proposes what the original would have.
     *
     * @throws IllegalArgumentException if the checkpoint cannot be read
     */
    Optimizer resume(Setup setup, byte[] checkpoint);

    /** Every method on the class path, by name. */
    static List<Method> all() {
        return ServiceLoader.load(Method.class, Method.class.getClassLoader()).stream()
                .map(ServiceLoader.Provider::get)
                .sorted(Comparator.comparing(Method::name))
                .toList();
    }

    static Optional<Method> named(String name) {
        return all().stream().filter(method -> method.name().equals(name)).findFirst();
    }
}
