package io.infill.cli.display;

import io.infill.extension.command.TextTable;
import io.infill.extension.command.Words;
import io.infill.job.StandardErrors;
import io.infill.job.rest.EstimateView;
import io.infill.job.rest.EvaluationDetail;
import io.infill.job.rest.EvaluationView;
import io.infill.text.Numbers;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One design in full, as a person reads it. */
public final class DesignDetails {
    private DesignDetails() {}

    public static void print(EvaluationDetail detail, PrintWriter out) {
        EvaluationView design = detail.evaluation();
        String state = design.status().equals("ok") && !design.feasible() ? "infeasible" : design.status();
        out.println("Design " + design.number() + ": " + state
                + (design.worker() == null ? "" : ", from " + Words.harmless(design.worker()))
                + (design.version() == null ? "" : ", version " + Words.harmless(design.version())));
        TextTable table = new TextTable(List.of("kind", "name", "value", "predicted"));
        design.variables()
                .properties()
                .forEach(entry -> table.add(
                        List.of("variable", entry.getKey(), entry.getValue().asString(), "")));
        design.objectives()
                .forEach((name, value) -> table.add(List.of(
                        "objective",
                        name,
                        Numbers.format(value),
                        Optional.ofNullable(design.predicted().get(name))
                                .map(DesignDetails::estimate)
                                .orElse(""))));
        Map<String, Double> outputs = new LinkedHashMap<>(design.outputs());
        outputs.keySet().removeIf(name -> CaseTable.shows(detail, name));
        outputs.forEach((name, value) -> table.add(
                List.of(StandardErrors.isError(name) ? "standard error" : "output", name, Numbers.format(value), "")));
        design.listsOrNone().forEach((name, list) -> table.add(List.of("list", name, Words.list(list), "")));
        table.print(out);
        CaseTable.print(detail, out);
        detail.setbacks()
                .forEach(setback -> out.println(Words.harmless(
                        "Earlier attempt on " + setback.worker() + " (" + setback.kind() + "): " + setback.reason())));
        Optional.ofNullable(design.reason()).ifPresent(reason -> out.println("Reason: " + Words.harmless(reason)));
        if (detail.cases().stream().allMatch(one -> one.log() == null)) {
            printLog(detail, Integer.MAX_VALUE, out);
        }
        detail.cases().forEach(one -> printLog("case " + one.name(), one.log(), Integer.MAX_VALUE, out));
    }

    public static void printLog(EvaluationDetail detail, int mostLines, PrintWriter out) {
        printLog("design " + detail.evaluation().number(), detail.log(), mostLines, out);
    }

    private static void printLog(String subject, @Nullable String log, int mostLines, PrintWriter out) {
        List<String> lines = Words.lastLines(Objects.requireNonNullElse(log, ""), mostLines);
        if (!lines.isEmpty()) {
            out.println("The log of " + subject + " ends:");
            lines.forEach(line -> out.println("  " + line));
        }
    }

    public static String estimate(EstimateView estimate) {
        return Words.number(estimate.mean()) + (estimate.sd() == null ? "" : " +/- " + Words.number(estimate.sd()));
    }
}
