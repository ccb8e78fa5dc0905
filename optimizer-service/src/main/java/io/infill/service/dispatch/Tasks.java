package io.infill.service.dispatch;

import io.infill.core.api.Design;
import io.infill.core.api.Variable;
import io.infill.job.JobSpec;
import io.infill.job.JobVariable;
import io.infill.job.Variables;
import io.infill.proto.v1.Input;
import io.infill.proto.v1.Task;
import io.infill.service.store.job.Question;
import io.infill.service.store.job.SimulatorInput;
import io.infill.service.store.queue.DesignQueue;
import io.infill.text.Numbers;
import java.util.Map;
import java.util.OptionalDouble;

/** A job's designs as the worker protocol carries them. */
public final class Tasks {

    private Tasks() {}

    /** What a worker needs to evaluate a design; the caller adds the ticket, job and number. */
    public static Task.Builder of(JobSpec spec, Design design) {
        return of(spec, spec.variables().texts(design), spec.defined(design), spec.settingsJson());
    }

    /** With the input that its row records. What that lacks, such as a value defined since, is as the job has it now. */
    static Task.Builder of(Question question, DesignQueue.Entry entry) {
        Map<String, String> values = question.values(entry.variables());
        SimulatorInput input = question.design(values)
                .map(question::input)
                .map(entry.input()::completedBy)
                .orElse(entry.input());
        JobSpec spec = question.spec();
        return of(
                        spec,
                        values,
                        input.defined(),
                        question.files().settings(input.settings()).orElse(spec.settingsJson()))
                .setTicket(entry.ticket().toString())
                .setJobId(Long.toString(entry.jobId()))
                .setNumber(entry.rerunOf().orElse(entry.number()));
    }

    private static Task.Builder of(
            JobSpec spec, Map<String, String> values, Map<String, Double> defined, String settings) {
        Task.Builder task = Task.newBuilder()
                .setEvaluator(spec.evaluator())
                .setSettingsJson(settings)
                .addAllNeededOutputs(spec.goals().readOutputs());
        spec.variables().names().forEach(name -> task.addInputs(input(spec, name, values.getOrDefault(name, ""))));
        defined.entrySet().stream()
                .filter(value -> !spec.variables().has(value.getKey()))
                .forEach(value -> task.addInputs(defined(value.getKey(), value.getValue())));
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

    private static Input input(JobSpec spec, String name, String text) {
        Variables variables = spec.variables();
        JobVariable variable = variables.get(name);
        Input.Builder input = Input.newBuilder()
                .setName(name)
                .setKind(kind(spec, variable))
                .setRealRange(variable.domain() instanceof Variable.Real && !variable.integer());
        OptionalDouble value = variable.numeric() ? Numbers.parse(text) : OptionalDouble.empty();
        if (value.isEmpty()) {
            return input.setText(text).build();
        }
        return (variables.isInteger(name, text)
                        ? input.setInteger((long) value.getAsDouble())
                        : input.setReal(value.getAsDouble()))
                .build();
    }
}
