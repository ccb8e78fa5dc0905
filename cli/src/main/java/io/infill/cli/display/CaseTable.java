package io.infill.cli.display;

import io.infill.extension.command.TextTable;
import io.infill.extension.command.Words;
import io.infill.job.StandardErrors;
import io.infill.job.rest.EvaluationDetail;
import io.infill.text.Numbers;
import java.io.PrintWriter;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** A design's load cases side by side. */
final class CaseTable {
    private final List<EvaluationDetail.CaseView> cases;
    private final TextTable table;

    private CaseTable(List<EvaluationDetail.CaseView> cases) {
        this.cases = cases;
        table = new TextTable(
                Stream.concat(Stream.of("case", ""), cases.stream().map(EvaluationDetail.CaseView::name))
                        .toList());
    }

    static void print(EvaluationDetail detail, PrintWriter out) {
        if (!detail.cases().isEmpty()) {
            out.println();
            new CaseTable(detail.cases()).filled(detail.constraints()).print(out);
        }
    }

    /** Whether the table has this output of the design. */
    static boolean shows(EvaluationDetail detail, String output) {
        return detail.cases().stream().anyMatch(one -> output.startsWith(one.name() + "."));
    }

    private TextTable filled(List<EvaluationDetail.CaseMargins> constraints) {
        add("status", "", EvaluationDetail.CaseView::status);
        if (cases.stream().anyMatch(one -> one.worker() != null)) {
            add("worker", "", one -> Objects.requireNonNullElse(one.worker(), "-"));
            add(
                    "seconds",
                    "",
                    one -> Optional.ofNullable(one.seconds()).map(Words::number).orElse("-"));
        }
        cases.stream()
                .flatMap(one -> one.values().propertyNames().stream())
                .distinct()
                .forEach(name -> add("value", name, one -> shown(one.values().path(name))));
        cases.stream()
                .flatMap(one -> one.outputs().keySet().stream())
                .filter(name -> !StandardErrors.isError(name))
                .distinct()
                .forEach(name -> add(
                        "output",
                        name,
                        one -> Optional.ofNullable(one.outputs().get(name))
                                .map(Numbers::format)
                                .orElse("-")));
        for (EvaluationDetail.CaseMargins constraint : constraints) {
            add(
                    "margin",
                    constraint.label(),
                    one -> Optional.ofNullable(constraint.margins().get(one.name()))
                                    .map(Words::number)
                                    .orElse("-")
                            + (one.name().equals(constraint.decidingCase()) ? " (decides)" : ""));
        }
        return table;
    }

    private static String shown(JsonNode value) {
        return value.isNumber() ? Numbers.format(value.asDouble()) : value.asString("-");
    }

    private void add(String kind, String name, Function<EvaluationDetail.CaseView, String> cell) {
        table.add(Stream.concat(Stream.of(kind, name), cases.stream().map(cell)).toList());
    }
}
