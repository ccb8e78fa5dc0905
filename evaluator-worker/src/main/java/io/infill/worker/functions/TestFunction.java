package io.infill.worker.functions;

import io.infill.proto.v1.Input;
import io.infill.proto.v1.Task;
import io.infill.text.InvalidInputException;
import io.infill.worker.evaluator.Evaluator;
import io.infill.worker.evaluator.Inputs;
import io.infill.worker.evaluator.Outcome;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** A formula that takes the variables in order and returns f1, f2 and so on. */
abstract class TestFunction implements Evaluator {
    private final String name;

    TestFunction(String name) {
        this.name = name;
    }

    /** How many objectives the task asks for; refuses settings that make no sense. */
    abstract int objectives(Task task);

    abstract double[] values(double[] x, int objectives);

    /** The range in which the function is defined, for the variable at this index. */
    Range range(int index) {
        return new Range(0, 1);
    }

    record Range(int min, int max) {}

    @Override
    public final String name() {
        return name;
    }

    @Override
    public final String version() {
        return "1";
    }

    @Override
    public final Optional<String> check(Task task) {
        return evaluate(task) instanceof Outcome.Rejection rejection
                ? Optional.of(rejection.reason())
                : Optional.empty();
    }

    @Override
    public final Outcome evaluate(Task task) {
        try {
            int objectives = objectives(task);
            List<String> names =
                    IntStream.rangeClosed(1, objectives).mapToObj(i -> "f" + i).toList();
            Inputs.requireOutputs(task, name, names);
            double[] x = variables(task, objectives);
            double[] values = values(x, objectives);
            Map<String, Double> outputs = new LinkedHashMap<>();
            for (int i = 0; i < objectives; i++) {
                if (!Double.isFinite(values[i])) {
                    return new Outcome.Failure(undefined(task, x), "");
                }
                outputs.put(names.get(i), values[i]);
            }
            return new Outcome.Success(outputs, Map.of(), "");
        } catch (InvalidInputException e) {
            return new Outcome.Rejection(String.valueOf(e.getMessage()));
        }
    }

    private double[] variables(Task task, int objectives) {
        // The name and the values of a load case are no variables.
        List<Input> inputs = task.getInputsList().stream()
                .filter(input -> input.getKind() != Input.Kind.KIND_DEFINED)
                .toList();
        if (inputs.size() < objectives) {
            throw new InvalidInputException(
                    "variables",
                    "%s needs at least %s variables, but the job has %s. Add some, as in {name: x, count: %s, min: 0, max: 1}."
                            .formatted(name, objectives, inputs.size(), objectives + 6));
        }
        return inputs.stream().mapToDouble(Inputs::number).toArray();
    }

    private String undefined(Task task, double[] x) {
        String problem = name + " is not defined at this design.";
        for (int i = 0; i < x.length; i++) {
            Range range = range(i);
            if (x[i] < range.min() || x[i] > range.max()) {
                return "%s Keep %s between %s and %s."
                        .formatted(problem, task.getInputs(i).getName(), range.min(), range.max());
            }
        }
        return problem;
    }
}
