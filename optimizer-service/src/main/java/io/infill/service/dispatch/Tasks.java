package io.infill.service.dispatch;

import io.infill.core.api.Design;
import io.infill.core.api.Variable;
import io.infill.job.CaseChanges;
import io.infill.job.JobSpec;
import io.infill.job.JobVariable;
import io.infill.job.Variables;
import io.infill.proto.v1.Input;
import io.infill.proto.v1.Task;
import io.infill.service.store.job.Question;
import io.infill.service.store.job.SimulatorInput;
import io.infill.service.store.queue.DesignQueue;
import io.infill.text.Numbers;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** A job's designs as the worker protocol carries them. */
public final class Tasks {

    /** The input that names a task's load case, unless the job has a value of that name. */
    public static final String CASE = "case";

    private Tasks() {}

    /** What a worker needs to evaluate a design, or its first load case. The caller adds the ticket, job and number. */
    public static Task.Builder of(JobSpec spec, Design design) {
        return all(spec, design).get(0);
    }

    /** One for each load case, or else one for the whole design. */
    public static List<Task.Builder> all(JobSpec spec, Design design) {
        SimulatorInput input = new SimulatorInput(spec.defined(design), null, false).labelled(CaseChanges.labels(spec));
        Stream<Optional<String>> cases = spec.cases().isEmpty()
                ? Stream.of(Optional.empty())
                : spec.cases().names().stream().map(Optional::of);
        return cases.map(name -> of(spec, spec.variables().texts(design), input, spec.settingsJson(), name))
                .toList();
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
                        input,
                        question.files().settings(input.settings()).orElse(spec.settingsJson()),
                        entry.caseName())
                .setTicket(entry.ticket().toString())
                .setJobId(Long.toString(entry.jobId()))
                .setNumber(entry.rerunOf().orElse(entry.number()));
    }

    private static Task.Builder of(
            JobSpec spec,
            Map<String, String> values,
            SimulatorInput given,
            String settings,
            Optional<String> caseName) {
        List<String> read = spec.goals().readOutputs();
        Task.Builder task = Task.newBuilder()
                .setEvaluator(spec.evaluator())
                .setSettingsJson(settings)
                .addAllNeededOutputs(
                        caseName.map(name -> spec.cases().outputsOf(name, read)).orElse(read));
        spec.variables().names().forEach(name -> task.addInputs(input(spec, name, values.getOrDefault(name, ""))));
        Map<String, Input> others = new LinkedHashMap<>();
        given.defined().forEach((name, value) -> others.put(name, defined(name, value)));
        if (caseName.isPresent()) {
            task.setCaseName(caseName.get());
            given.labels().forEach((name, text) -> others.put(name, label(name, text)));
            keepOnly(spec, caseName.get(), others);
            others.putIfAbsent(CASE, label(CASE, caseName.get()));
        }
        others.values().stream()
                .filter(input -> !spec.variables().has(input.getName()))
                .forEach(task::addInputs);
        return task;
    }

    /** Leaves the shared values and one case's own. A row may also hold those of cases that the job no longer has. */
    private static void keepOnly(JobSpec spec, String caseName, Map<String, Input> inputs) {
        String prefix = caseName + ".";
        List<Input> own = inputs.values().stream()
                .filter(input -> input.getName().startsWith(prefix))
                .map(input -> input.toBuilder()
                        .setName(input.getName().substring(prefix.length()))
                        .build())
                .toList();
        inputs.keySet()
                .removeIf(name -> spec.cases().caseOf(name).isPresent()
                        || (name.contains(".") && !spec.goals().sent().containsKey(name)));
        own.forEach(input -> inputs.put(input.getName(), input));
    }

    private static Input label(String name, String text) {
        return Input.newBuilder()
                .setName(name)
                .setKind(Input.Kind.KIND_DEFINED)
                .setText(text)
                .build();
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
