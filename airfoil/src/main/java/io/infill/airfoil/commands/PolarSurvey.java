package io.infill.airfoil.commands;

import io.infill.airfoil.geometry.Airfoil;
import io.infill.airfoil.xfoil.Flow;
import io.infill.airfoil.xfoil.Polar;
import io.infill.airfoil.xfoil.Shape;
import io.infill.airfoil.xfoil.XfoilEvaluator;
import io.infill.core.api.Design;
import io.infill.extension.command.CommandFailure;
import io.infill.job.JobSpec;
import io.infill.proto.v1.Task;
import io.infill.service.dispatch.Tasks;
import io.infill.text.Numbers;
import io.infill.worker.evaluator.Inputs;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Sweeps designs through whole polars: in each flow that the objectives read, and in four that they do not. It goes by
 * angles, so its points are not the ones to which the job has tuned a shape.
 */
final class PolarSurvey {
    static final double BEYOND = 0.1;
    private static final double DESIGN_STEP = 1.0 / 3;
    private static final double OFF_DESIGN_STEP = 0.75;

    /**
     * @param source the job's point or polar whose flow it takes
     * @param change what it alters in that flow; none for a design condition
     */
    record Condition(String source, Optional<UnaryOperator<Flow>> change, double lowest, double highest) {
        boolean offDesign() {
            return change.isPresent();
        }

        Condition changed(UnaryOperator<Flow> how) {
            return new Condition(source, Optional.of(how), lowest, highest);
        }
    }

    /** One design, with a polar for each condition. */
    record Swept(int number, Airfoil airfoil, List<Polar> polars) {}

    private final JobSpec job;
    private final XfoilEvaluator xfoil;
    private final List<Condition> conditions;
    private final Map<Design, List<Polar>> polars = new ConcurrentHashMap<>();

    /**
     * @param designs all that will be swept, the baseline first
     * @param outputs the baseline's, for the lift of a point that is given by its angle
     */
    PolarSurvey(JobSpec job, XfoilEvaluator xfoil, List<Design> designs, Map<String, Double> outputs) {
        this.job = job;
        this.xfoil = xfoil;
        List<Task> tasks = designs.stream().map(design -> task(design, 0)).toList();
        // A flap that is a variable can make two flows alike in one design only.
        Map<List<Flow>, Condition> byFlow = new LinkedHashMap<>();
        for (String name : sources(tasks.get(0))) {
            List<Double> lifts = new ArrayList<>(setting(tasks.get(0), name).getValue());
            if (lifts.isEmpty()) {
                lifts.add(outputs.getOrDefault(name + ".cl", 0.0));
            }
            byFlow.merge(
                    tasks.stream().map(task -> setting(task, name).getKey()).toList(),
                    new Condition(name, Optional.empty(), lifts.get(0), lifts.get(lifts.size() - 1)),
                    (one, other) -> new Condition(
                            one.source(),
                            Optional.empty(),
                            Math.min(one.lowest(), other.lowest()),
                            Math.max(one.highest(), other.highest())));
        }
        List<Condition> rising = byFlow.values().stream()
                .sorted(Comparator.comparingDouble(
                        condition -> flow(tasks.get(0), condition).reynolds()))
                .toList();
        conditions = Stream.concat(byFlow.values().stream(), offDesign(rising).stream())
                .toList();
    }

    List<Condition> conditions() {
        return conditions;
    }

    Swept sweep(int number, Design design) {
        Task task = task(design, number);
        List<Polar> known = polars.get(design);
        List<Polar> swept = known != null
                ? known
                : conditions.parallelStream()
                        .map(condition -> sweep(task, condition))
                        .toList();
        polars.put(design, swept);
        return new Swept(
                number,
                Shape.read(Inputs.settings(job.settingsJson()), task.getInputsList())
                        .airfoil(task.getInputsList()),
                swept);
    }

    /** As in "Re 300000, Ncrit 9". */
    static String describe(Flow flow) {
        return (flow.fixedLift() ? "Re*sqrt(cl) " : "Re ") + Numbers.format(Math.rint(flow.reynolds())) + ", Ncrit "
                + Numbers.format(flow.ncrit())
                + (flow.flap() == 0 ? "" : ", flap " + Numbers.format(Math.rint(flow.flap() * 10) / 10));
    }

    private static List<Condition> offDesign(List<Condition> rising) {
        if (rising.isEmpty()) {
            return List.of();
        }
        Condition middle = rising.get((rising.size() - 1) / 2);
        return List.of(
                rising.get(0).changed(flow -> flow.withReynolds(flow.reynolds() / 2)),
                rising.get(rising.size() - 1).changed(flow -> flow.withReynolds(flow.reynolds() * 1.5)),
                middle.changed(flow -> flow.withNcrit(5)),
                middle.changed(flow -> flow.withNcrit(12)));
    }

    private List<String> sources(Task task) {
        return job.goals().objectives().stream()
                .flatMap(objective -> job.goals().outputsOf(objective.formula()).stream())
                .filter(output -> output.contains("."))
                .map(output -> output.substring(0, output.indexOf('.')))
                .distinct()
                .filter(name -> XfoilEvaluator.condition(task, name).isPresent())
                .toList();
    }

    private Polar sweep(Task task, Condition condition) {
        Flow flow = flow(task, condition);
        double lowest = Math.min(0, condition.lowest() - (condition.offDesign() ? 1 : 3) * BEYOND);
        try {
            return xfoil.sweep(
                    task,
                    flow,
                    flow.fixedLift() ? Math.max(0.05, condition.lowest() - 2 * BEYOND) : lowest,
                    condition.highest() + BEYOND,
                    condition.offDesign() ? OFF_DESIGN_STEP : DESIGN_STEP);
        } catch (IOException broken) {
            throw CommandFailure.failed(String.valueOf(broken.getMessage()));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("Interrupted");
        }
    }

    private static Flow flow(Task task, Condition condition) {
        return condition
                .change()
                .orElse(flow -> flow)
                .apply(setting(task, condition.source()).getKey());
    }

    private static Map.Entry<Flow, List<Double>> setting(Task task, String name) {
        return XfoilEvaluator.condition(task, name).orElseThrow();
    }

    private Task task(Design design, int number) {
        return Tasks.of(job, design).setNumber(number).build();
    }
}
