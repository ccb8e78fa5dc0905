package io.infill.cli.design;

import io.infill.core.api.Design;
import io.infill.core.api.Variable;
import io.infill.extension.command.Trial;
import io.infill.extension.command.Words;
import io.infill.job.JobSpec;
import io.infill.job.JobVariable;
import io.infill.job.Score;
import io.infill.text.Spelling;
import io.infill.worker.evaluator.Evaluator;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;

/** {@code check --vary}: changes one variable at a time, to show that each reaches the simulator. */
record VariableCheck(JobSpec job, Evaluator evaluator, PrintWriter out, PrintWriter err) {
    private static final double SHARE_OF_RANGE = 0.25;
    /** A second value tells a coincidence, or a design that fails, from a variable that has no effect. */
    private static final int MOST_TRIES = 2;

    void run(Design design, Trial baseline) throws InterruptedException {
        out.println("\nThe same design again, and then one variable at a time");
        out.flush();
        // Other outputs, such as the solver's run time, could change by themselves.
        List<String> read = job.goals().neededOutputs();
        List<String> noisy = changed(read, baseline, Trial.run(job, evaluator, design));
        List<String> steady =
                read.stream().filter(name -> !noisy.contains(name)).toList();
        List<String> warnings = new ArrayList<>();
        if (!noisy.isEmpty()) {
            warnings.add("Two runs of the same design differ in " + Spelling.list(noisy)
                    + ", so a change there shows nothing about a variable.");
        }
        if (noisy.isEmpty() || !steady.isEmpty()) {
            for (JobVariable variable : job.variables().all()) {
                if (!variable.pinned()) {
                    vary(variable, design, baseline, steady, warnings);
                }
            }
        }
        warnings.forEach(warning -> err.println("Warning: " + Words.harmless(warning)));
    }

    private void vary(JobVariable variable, Design design, Trial baseline, List<String> outputs, List<String> warnings)
            throws InterruptedException {
        String name = variable.name();
        if (!job.variables().applies(design, name)) {
            say(name + " is unused in this design. To try it, choose another design with --set.");
            return;
        }
        boolean ran = false;
        List<Design> others = others(variable, design);
        for (Design other : others) {
            Trial trial = Trial.run(job, evaluator, other);
            String change = name + " = " + job.variables().text(other, name);
            List<String> changed = changed(outputs, baseline, trial);
            if (trial.score() instanceof Score.Invalid invalid) {
                say(change + " fails: " + invalid.reason());
            } else if (changed.isEmpty()) {
                say(change + " changes no output");
                ran = true;
            } else {
                say(change + " changes " + Spelling.list(changed));
                return;
            }
        }
        if (ran) {
            warnings.add(name + " changes no output that the objectives or constraints read. Unless it belongs only in"
                    + " their formulas, see whether the simulator reads the file in which it is filled in.");
        } else if (!others.isEmpty()) {
            warnings.add(name + " could not be checked, since the design failed with each other value.");
        }
    }

    private List<Design> others(JobVariable variable, Design design) {
        Variable domain = variable.domain();
        double value = design.value(variable.dimension());
        double position = domain.toUnit(value);
        return DoubleStream.of(position + SHARE_OF_RANGE, position - SHARE_OF_RANGE, 1, 0)
                .map(domain::fromUnit)
                .filter(other -> other != value)
                .distinct()
                .limit(MOST_TRIES)
                .mapToObj(other -> {
                    double[] values = design.values();
                    values[variable.dimension()] = other;
                    return job.variables().space().canonical(Design.of(values));
                })
                .toList();
    }

    private static List<String> changed(List<String> outputs, Trial one, Trial other) {
        return outputs.stream()
                .filter(name ->
                        !Objects.equals(one.outputs().get(name), other.outputs().get(name))
                                || !Arrays.equals(
                                        one.values().lists().get(name),
                                        other.values().lists().get(name)))
                .toList();
    }

    private void say(String line) {
        out.println("  " + Words.harmless(line));
        out.flush();
    }
}
