package io.infill.service.analysis;

import io.infill.core.api.Observation;
import io.infill.core.insight.ResponseModel;
import io.infill.core.insight.Suspect;
import io.infill.job.Goals;
import io.infill.job.JobSpec;
import io.infill.job.OutputValues;
import io.infill.job.StandardErrors;
import io.infill.service.store.evaluation.Evaluation;
import io.infill.service.store.evaluation.Role;
import io.infill.text.Numbers;
import io.infill.text.Spelling;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says which results are not to be taken at their word. */
public final class Doubts {
    private Doubts() {}

    /** Values that lie far from all others, and defined ones that never came. This fits no model. */
    public static List<String> onValues(JobSpec spec, List<Evaluation> rows, Set<Integer> front) {
        List<Observation> observations = rows.stream()
                .flatMap(row -> row.observation(spec.goals()).stream())
                .toList();
        List<Suspect> suspects = ResponseModel.suspects(spec.problem(), observations);
        Map<Integer, Evaluation> byNumber =
                rows.stream().collect(Collectors.toMap(Evaluation::number, Function.identity()));
        return Stream.concat(
                        Stream.of(Suspect.Kind.TOO_GOOD, Suspect.Kind.FAILURE_CODE)
                                .map(kind -> suspects.stream()
                                        .filter(suspect -> suspect.kind() == kind)
                                        .toList())
                                .filter(alike -> !alike.isEmpty())
                                .map(alike -> sentence(spec.goals(), alike, byNumber, front)),
                        Stream.of(
                                        emptyColumn(spec, rows).stream(),
                                        keptInput(rows).stream(),
                                        badError(rows).stream(),
                                        errorsWithoutNoise(spec, rows).stream(),
                                        spec.remarks().stream())
                                .flatMap(sentences -> sentences))
                .toList();
    }

    /** @param columns those among the objectives and then the constraints that scatter */
    public static Optional<String> onNoise(JobSpec spec, List<Integer> columns) {
        return spec.noisy() || columns.isEmpty()
                ? Optional.empty()
                : Optional.of("The results look noisy: nearby designs differ in "
                        + Spelling.list(columns.stream()
                                .map(column -> name(spec.goals(), column))
                                .distinct()
                                .toList())
                        + " more than a smooth trend explains, so the best ones may be luck. If the same design gives"
                        + " other outputs each time, add 'noisy: true' and amend the job.");
    }

    private static Optional<String> badError(List<Evaluation> rows) {
        return rows.stream()
                .filter(row -> row.role() != Role.FAILED)
                .flatMap(row -> row
                        .outputs()
                        .map(OutputValues::numbers)
                        .flatMap(StandardErrors::fault)
                        .map(fault ->
                                "The models ignore a standard error of design " + row.number() + ": " + fault + ".")
                        .stream())
                .findFirst();
    }

    private static Optional<String> errorsWithoutNoise(JobSpec spec, List<Evaluation> rows) {
        boolean any = !spec.noisy()
                && rows.stream()
                        .filter(Evaluation::ranked)
                        .flatMapToDouble(row -> Arrays.stream(StandardErrors.of(
                                spec.goals().neededOutputs(),
                                row.outputs().orElseThrow().numbers())))
                        .anyMatch(error -> error > 0);
        return any
                ? Optional.of(
                        "The results come with standard errors. The models allow for them, but the front ranks the values as they were reported, so its designs may be lucky ones. To rank by the models' estimates, add 'noisy: true' and amend the job.")
                : Optional.empty();
    }

    private static Optional<String> keptInput(List<Evaluation> rows) {
        return rows.stream()
                .filter(row ->
                        row.admitted() && !row.judgement().fit().otherInput().isEmpty())
                .findFirst()
                .map(row ->
                        "Some results count although the simulator was given something else then. Design %s ran with %s. If that matters, withdraw them."
                                .formatted(
                                        row.number(),
                                        Spelling.list(row.judgement().fit().otherInput())));
    }

    /** A misspelt variable in a defined value reads as an output that never comes. */
    private static Optional<String> emptyColumn(JobSpec spec, List<Evaluation> rows) {
        Goals goals = spec.goals();
        Set<String> came = rows.stream()
                .flatMap(row -> row.outputs().stream())
                .flatMap(outputs -> outputs.names().stream())
                .collect(Collectors.toSet());
        List<String> unrun = spec.cases().names().stream()
                .filter(each -> came.stream().noneMatch(name -> name.startsWith(each + ".")))
                .toList();
        if (!unrun.isEmpty()) {
            return rows.stream()
                    .filter(row -> row.status() == Evaluation.Status.PARTIAL && !spec.manual())
                    .findAny()
                    .map(row -> "No design has a result for the case " + Spelling.list(unrun)
                            + ". 'infill rerun JOB --missing-cases' runs it for those that were on the front.");
        }
        return goals.defined().entrySet().stream()
                .flatMap(column -> goals.outputsOf(column.getValue()).stream()
                        .filter(name -> !came.isEmpty() && !came.contains(name))
                        .map(name -> "The defined value " + column.getKey() + " reads '" + name
                                + "', which is no variable and which no result has as an output. Check the name."))
                .findFirst();
    }

    private static String sentence(
            Goals goals, List<Suspect> alike, Map<Integer, Evaluation> rows, Set<Integer> front) {
        Suspect first = alike.get(0);
        List<Integer> numbers = alike.stream().map(Suspect::number).distinct().toList();
        String value = first.column() < goals.objectives().size()
                ? name(goals, first.column()) + " = "
                        + Numbers.format(Optional.ofNullable(rows.get(first.number()))
                                .orElseThrow()
                                .objectives()[first.column()])
                : "the value in " + name(goals, first.column());
        String subject = numbers.size() == 1
                ? "Design " + first.number() + " has a suspect result, " + value
                : "Designs "
                        + Spelling.list(numbers.stream().map(String::valueOf).toList())
                        + " have suspect results, such as " + value;
        if (first.kind() == Suspect.Kind.FAILURE_CODE) {
            return subject + ". That is so far beyond the others that the models treat it as the simulator's code for a"
                    + " failure. The stored values are unchanged.";
        }
        return subject + ". That is too far beyond the others to be likely"
                + (numbers.stream().anyMatch(front::contains) ? ", and it stands on the front" : "")
                + ". Check the simulation, and if it is wrong, take it out with 'infill withdraw'.";
    }

    private static String name(Goals goals, int column) {
        int constraint = column - goals.objectives().size();
        return constraint < 0
                ? goals.objectives().get(column).name()
                : "'" + goals.outputConstraints().get(constraint).label() + "'";
    }
}
