package io.infill.service.intake;

import io.infill.core.api.Variable;
import io.infill.job.Variables;
import io.infill.service.store.evaluation.Evaluation;
import io.infill.service.store.evaluation.Facts;
import io.infill.service.store.evaluation.Judgement;
import io.infill.service.store.evaluation.StoredResult;
import io.infill.service.store.job.Question;
import io.infill.text.InvalidInputException;
import io.infill.text.Numbers;
import io.infill.text.document.Node;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** What a person reports of one design, read and judged. */
record ToldResult(Facts facts, Judgement judgement, StoredResult stored) {

    static ToldResult read(Question question, Evaluation asked, Node.Mapping told) {
        if (told.optional("outputs").isPresent() == told.optional("failure").isPresent()) {
            throw new InvalidInputException(
                    "outputs", "Give either 'outputs' or, for an experiment that failed, 'failure' with the reason.");
        }
        Variables variables = question.spec().variables();
        Map<String, String> values = new LinkedHashMap<>(asked.facts().values());
        Map<String, Double> outputs = new LinkedHashMap<>();
        told.optional("outputs").map(Node::mapping).ifPresent(given -> {
            if (given.entries().size() > StoredResult.MAX_OUTPUTS) {
                throw given.place()
                        .error("More outputs than the limit of " + StoredResult.MAX_OUTPUTS + ". Give fewer.");
            }
            // A variable among the outputs can only be the value at which the experiment ran.
            given.entries().forEach((name, value) -> {
                if (variables.has(name)) {
                    values.put(name, actual(variables, name, value));
                } else {
                    outputs.put(name, value.number());
                }
            });
        });
        told.optional("variables")
                .ifPresent(given -> given.mapping()
                        .allowing(variables.names())
                        .entries()
                        .forEach((name, value) -> values.put(name, actual(variables, name, value))));
        Optional<String> failure = told.optional("failure").map(Node::text);
        Facts facts = new Facts(
                values, failure.isPresent() ? Optional.empty() : Optional.of(outputs), failure, false, new double[0]);
        StoredResult stored = failure.map(StoredResult::failure)
                .orElseGet(() -> StoredResult.ofAnswer(question, values, outputs, ""));
        if (failure.isEmpty() && stored.reason() != null) {
            throw new InvalidInputException(
                    "outputs", stored.reason() + " Correct that, or report the design as failed.");
        }
        Judgement judgement = Judgement.of(question, facts);
        if (judgement.design().isEmpty() && !values.equals(asked.facts().values())) {
            throw new InvalidInputException(
                    "variables",
                    question.outside(values, Optional.empty()).orElseThrow() + ". Amend the job to allow it.");
        }
        return new ToldResult(facts, judgement, stored);
    }

    /** Whether a row holds just this. */
    boolean isIn(Evaluation row) {
        return row.outputs().equals(facts.outputs()) && row.design().equals(judgement.design());
    }

    /** A number may lie outside its range, but a listed value must be on the list. */
    private static String actual(Variables variables, String name, Node value) {
        if (!(variables.get(name).domain() instanceof Variable.Choice)) {
            return Numbers.format(value.number());
        }
        int position = variables.names().indexOf(name);
        if (variables.value(position, value.text()).isEmpty()) {
            throw value.place()
                    .error(value.shown() + " is not " + variables.allowed(position) + ". Amend the job to allow it.");
        }
        return value.text();
    }
}
