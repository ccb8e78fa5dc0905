package io.infill.service.dispatch;

import io.infill.core.api.Design;
import io.infill.core.api.Variable;
import io.infill.job.JobSpec;
import io.infill.job.JobVariable;
import io.infill.job.Variables;
import io.infill.proto.v1.Input;
import io.infill.proto.v1.Task;
import io.infill.text.Numbers;
import java.util.regex.Pattern;

/** A job's designs as the worker protocol carries them. */
public final class Tasks {
    /** The test functions would take a defined value for one more variable. */
    private static final Pattern BY_POSITION = Pattern.compile("(zdt|dtlz)\\d");

    private Tasks() {}

    /** What a worker needs to evaluate a design; the caller adds the ticket, job and number. */
    public static Task.Builder of(JobSpec spec, Design design) {
        Task.Builder task = Task.newBuilder()
                .setEvaluator(spec.evaluator())
                .setSettingsJson(spec.settingsJson())
                .addAllNeededOutputs(spec.goals().readOutputs());
        spec.variables().names().forEach(name -> task.addInputs(input(spec, design, name)));
        if (!BY_POSITION.matcher(spec.evaluator()).matches()) {
            spec.defined(design).forEach((name, value) -> task.addInputs(defined(name, value)));
        }
        return task;
    }

    private static Input defined(String name, double value) {
        Input.Builder input = Input.newBuilder().setName(name).setKind(Input.Kind.KIND_DEFINED);
        return (Numbers.isWhole(value) ? input.setInteger((long) value) : input.setReal(value)).build();
    }

    private static Input.Kind kind(JobSpec spec, JobVariable variable) {
        if (variable.pinned()
                || spec.levels()
                        .filter(levels -> levels.name().equals(variable.name()))
                        .isPresent()) {
            return Input.Kind.KIND_FIXED;
        }
        if (variable.domain() instanceof Variable.Whole) {
            return Input.Kind.KIND_INTEGER_RANGE;
        }
        if (variable.domain() instanceof Variable.Real real && real.step() == 0) {
            return Input.Kind.KIND_CONTINUOUS;
        }
        if (!variable.numeric()) {
            return Input.Kind.KIND_TEXT_SET;
        }
        return variable.whole() ? Input.Kind.KIND_INTEGER_SET : Input.Kind.KIND_REAL_SET;
    }

    private static Input input(JobSpec spec, Design design, String name) {
        Variables variables = spec.variables();
        JobVariable variable = variables.get(name);
        Input.Builder input = Input.newBuilder()
                .setName(name)
                .setKind(kind(spec, variable))
                .setRealRange(variable.domain() instanceof Variable.Real && !variable.integer());
        if (!variables.isNumeric(name)) {
            return input.setText(variables.text(design, name)).build();
        }
        double value = variables.number(design, name);
        return (variables.isInteger(design, name) ? input.setInteger((long) value) : input.setReal(value)).build();
    }
}
