package io.infill.service.testing;

import io.infill.core.api.Candidate;
import io.infill.core.api.Design;
import io.infill.core.api.Feature;
import io.infill.core.api.Method;
import io.infill.core.api.Observation;
import io.infill.core.api.Optimizer;
import io.infill.core.api.PartialResult;
import io.infill.core.api.Setup;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** A method that proposes nothing of use, and shows what its latest run has been told. */
public final class RecordingMethod implements Method {
    private static final Map<String, Told> LATEST = new ConcurrentHashMap<>();

    public record Told(List<Observation> observations, List<PartialResult> partial) {}

    /** For the job whose method has this {@code key}. */
    public static Told told(String key) {
        return LATEST.getOrDefault(key, new Told(List.of(), List.of()));
    }

    @Override
    public String name() {
        return "recording";
    }

    @Override
    public List<String> parameterNames() {
        return List.of("key");
    }

    @Override
    public boolean asynchronous() {
        return true;
    }

    @Override
    public Set<Feature> features() {
        return EnumSet.allOf(Feature.class);
    }

    @Override
    public Optimizer resume(Setup setup, byte[] checkpoint) {
        return start(setup);
    }

    @Override
    public Optimizer start(Setup setup) {
        Told told = new Told(new CopyOnWriteArrayList<>(), new CopyOnWriteArrayList<>());
        return new Optimizer() {
            @Override
            public void tell(List<Observation> finished) {
                told.observations().addAll(finished);
            }

            @Override
            public void tellPartial(List<PartialResult> results) {
                told.partial().addAll(results);
                LATEST.put(setup.parameters().get("key"), told);
            }

            @Override
            public List<Candidate> ask(int count, List<Design> pending) {
                return List.of();
            }

            @Override
            public byte[] checkpoint() {
                return new byte[0];
            }
        };
    }
}
