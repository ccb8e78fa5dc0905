package io.infill.service.dispatch;

import io.infill.core.api.Design;
import io.infill.job.JobSpec;
import io.infill.job.Variables;
import io.infill.proto.v1.Input;
import io.infill.proto.v1.Task;

/** A job's designs as the worker protocol carries them. */
public final class Tasks {
    private Tasks() {}

    /** What a worker needs to evaluate a design; the caller adds the ticket, job and number. */
    public static Task.Builder of(JobSpec spec, Design design) {
        Task.Builder task = Task.newBuilder()
                .setEvaluator(spec.evaluator())
                .setSettingsJson(spec.settingsJson())
                .addAllNeededOutputs(spec.goals().neededOutputs());
        spec.variables().names().forEach(name -> task.addInputs(input(spec.variables(), design, name)));
        return task;
    }

    private static Input input(Variables variables, Design design, String name) {
        Input.Builder input = Input.newBuilder().setName(name);
        if (!variables.isNumeric(name)) {
            return input.setText(variables.text(design, name)).build();
        }
        double value = variables.number(design, name);
        return (variables.isInteger(design, name) ? input.setInteger((long) value) : input.setReal(value)).build();
    }
}
