package io.infill.service.store.evaluation;

import io.infill.job.CaseFailure;
import io.infill.job.Constraint;
import io.infill.job.JobSpec;
import io.infill.job.OutputValues;
import io.infill.job.Values;
import io.infill.job.rest.EvaluationDetail.CaseMargins;
import io.infill.job.rest.EvaluationDetail.CaseView;
import io.infill.job.rest.Json;
import io.infill.service.store.job.Job;
import io.infill.service.store.job.SimulatorInput;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A design's load cases side by side. */
@Component
public final class CaseDetails {
    private static final TypeReference<LinkedHashMap<String, String>> ATTACHMENTS = new TypeReference<>() {};
    private final JdbcClient jdbc;

    CaseDetails(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** A row that was imported or told has no runs, so its cases are read from its outputs. */
    public List<CaseView> cases(Job job, Evaluation design) {
        List<String> names = job.spec().cases().names();
        if (names.isEmpty()) {
            return List.of();
        }
        Map<String, CaseView> run = new HashMap<>();
        SimulatorInput input = design.facts()
                .input()
                .completedBy(job.question().input(design.facts().values(), design.design()));
        jdbc.sql("""
                SELECT name, CASE WHEN status <> 'pending' THEN status WHEN q.ticket IS NULL THEN 'missing'
                        WHEN worker_id IS NULL THEN 'queued' ELSE 'running' END,
                    reason, worker, evaluator_version, seconds, outputs, log, coalesce(attachments, '{}')
                FROM case_run c LEFT JOIN queue q USING (ticket) WHERE c.job_id = ? AND c.number = ?
                """).params(job.id(), design.number()).query(row -> {
            String name = row.getString(1);
            String outputs = row.getString(7);
            run.put(
                    name,
                    new CaseView(
                            name,
                            row.getString(2),
                            row.getString(3),
                            row.getString(4),
                            row.getString(5),
                            row.getObject(6, Double.class),
                            values(input, name),
                            outputs == null
                                    ? numbers(design, name)
                                    : OutputValues.fromJson(outputs).numbers(),
                            row.getString(8),
                            Json.MAPPER.readValue(row.getString(9), ATTACHMENTS)));
        });
        return names.stream()
                .map(name -> run.containsKey(name) ? run.get(name) : fromOutputs(design, name, values(input, name)))
                .toList();
    }

    public static List<CaseMargins> constraints(JobSpec spec, Evaluation design) {
        if (spec.cases().isEmpty() || design.judgement().outcome() != Evaluation.Status.OK) {
            return List.of();
        }
        Values values = design.values(spec).orElseThrow();
        List<CaseMargins> all = new ArrayList<>();
        for (Constraint constraint : spec.goals().constraints()) {
            Map<String, Double> margins = values.marginsByCase(constraint);
            if (!margins.isEmpty()) {
                all.add(new CaseMargins(
                        constraint.label(),
                        margins,
                        values.decidingCase(constraint).orElse(null)));
            }
        }
        return all;
    }

    private static CaseView fromOutputs(Evaluation design, String name, JsonNode values) {
        Optional<String> failure = design.facts()
                .failure()
                .map(Facts.Failure::reason)
                .filter(reason -> CaseFailure.caseOf(reason).equals(Optional.of(name)))
                .map(reason -> reason.substring(CaseFailure.reason(name, "").length()));
        boolean ran = design.outputs().orElse(OutputValues.NONE).names().stream()
                .anyMatch(output -> output.startsWith(name + "."));
        String status = failure.isPresent() ? "failed" : ran ? "ok" : design.finished() ? "missing" : "queued";
        return new CaseView(
                name, status, failure.orElse(null), null, null, null, values, numbers(design, name), null, Map.of());
    }

    private static Map<String, Double> numbers(Evaluation design, String name) {
        Map<String, Double> own = new LinkedHashMap<>();
        design.outputs().orElse(OutputValues.NONE).numbers().forEach((output, value) -> {
            if (output.startsWith(name + ".")) {
                own.put(output.substring(name.length() + 1), value);
            }
        });
        return own;
    }

    private static JsonNode values(SimulatorInput input, String name) {
        SimulatorInput own = input.ofCases(List.of(name));
        ObjectNode values = Json.MAPPER.createObjectNode();
        own.defined().forEach((key, value) -> values.put(key.substring(name.length() + 1), value));
        own.labels().forEach((key, text) -> values.put(key.substring(name.length() + 1), text));
        return values;
    }
}
