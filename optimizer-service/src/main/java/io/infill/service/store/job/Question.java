package io.infill.service.store.job;

import static io.infill.text.InvalidInputException.quote;

import io.infill.core.api.Design;
import io.infill.core.api.Problem;
import io.infill.job.Goals;
import io.infill.job.JobSpec;
import io.infill.job.Variables;
import io.infill.job.rest.Json;
import io.infill.text.expression.Expression;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import tools.jackson.core.type.TypeReference;

/** What a job asks of its stored rows: its file at one amendment, and what the earlier files say about older rows. */
public final class Question {
    private static final TypeReference<LinkedHashMap<String, String>> VALUES = new TypeReference<>() {};

    private final JobSpec spec;
    private final Problem problem;
    private final Map<String, String> formerValues = new LinkedHashMap<>();
    private final List<int[]> objectivePlaces;
    private final Map<String, Double> levelCosts = new HashMap<>();

    /** @param files every file that the job has had, oldest first */
    public Question(List<JobSpec> files) {
        spec = files.get(files.size() - 1);
        problem = spec.problem();
        for (JobSpec file : files) {
            formerValues.putAll(file.formerValues());
            file.levels().ifPresent(levels -> {
                formerValues.putIfAbsent(levels.name(), levels.lastValue());
                IntStream.rangeClosed(0, levels.last())
                        .forEach(level -> levelCosts.put(
                                levels.values().get(level), levels.costs().get(level)));
            });
        }
        objectivePlaces = files.stream().map(this::objectivePlacesIn).toList();
    }

    private Question(Question unbound, Map<String, Double> startOutputs) {
        spec = unbound.spec.withStart(startOutputs);
        problem = spec.problem();
        formerValues.putAll(unbound.formerValues);
        levelCosts.putAll(unbound.levelCosts);
        objectivePlaces = unbound.objectivePlaces;
    }

    /** This question with a stored result as its start's, if that is of the start design and gives what formulas need. */
    Optional<Question> withStart(String storedJson, Map<String, Double> outputs) {
        boolean serves = design(values(storedJson)).equals(spec.start().stream().findFirst())
                && spec.goals().startOutputs().stream()
                        .allMatch(name -> Double.isFinite(outputs.getOrDefault(name, Double.NaN)))
                && spec.goals().breach(spec.start().get(0), outputs).isEmpty();
        return serves ? Optional.of(new Question(this, outputs)) : Optional.empty();
    }

    public JobSpec spec() {
        return spec;
    }

    public int amendment() {
        return objectivePlaces.size() - 1;
    }

    /** A stored design's values. A variable that came later has the value that it had until then. */
    public Map<String, String> values(String storedJson) {
        Map<String, String> values = Json.MAPPER.readValue(storedJson, VALUES);
        formerValues.forEach(values::putIfAbsent);
        return values;
    }

    /** The design, which may lie outside the bounds; empty if the variables cannot hold such values at all. */
    public Optional<Design> design(Map<String, String> values) {
        return spec.variables().stored(values);
    }

    /** Why the variables do not allow these values, if they do not. */
    public Optional<String> outside(Map<String, String> values, Optional<Design> design) {
        Variables variables = spec.variables();
        return design.isPresent()
                ? variables.outside(design.get())
                : IntStream.range(0, variables.all().size())
                        .mapToObj(position -> {
                            String name = variables.all().get(position).name();
                            String text = values.getOrDefault(name, "");
                            return variables.value(position, text).isPresent()
                                    ? ""
                                    : name + " is " + quote(text) + ", not " + variables.allowed(position);
                        })
                        .filter(why -> !why.isEmpty())
                        .findFirst();
    }

    /** What a run costs by the latest file that lists its level, for a level that an amendment has dropped. */
    public double formerCost(String level) {
        return levelCosts.getOrDefault(level, 1.0);
    }

    /** A design that waits in the queue, unless an amendment has ruled it out. */
    public Optional<Design> stillWanted(String storedJson) {
        Map<String, String> values = values(storedJson);
        Optional<Design> design = design(values);
        return design.filter(found -> amendment() == 0
                || (outside(values, design).isEmpty()
                        && (problem.admits(found) || spec.start().contains(found))));
    }

    /**
     * Puts a value for each objective of an earlier file into the order of today's. NaN where that file had no
     * objective with the same formula.
     */
    public double[] carryOver(int amendment, double[] values) {
        if (values.length == 0 || amendment >= objectivePlaces.size()) {
            return new double[0];
        }
        return Arrays.stream(objectivePlaces.get(amendment))
                .mapToDouble(place -> place < 0 ? Double.NaN : values[place])
                .toArray();
    }

    private int[] objectivePlacesIn(JobSpec earlier) {
        List<Expression> then = earlier.goals().objectives().stream()
                .map(Goals.Objective::formula)
                .toList();
        return spec.goals().objectives().stream()
                .mapToInt(objective -> then.indexOf(objective.formula()))
                .toArray();
    }
}
