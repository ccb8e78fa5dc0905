package io.infill.service.intake;

import io.infill.core.api.Design;
import io.infill.core.api.Variable;
import io.infill.job.OutputValues;
import io.infill.job.StandardErrors;
import io.infill.job.Variables;
import io.infill.service.store.evaluation.Evaluation;
import io.infill.service.store.evaluation.Facts;
import io.infill.service.store.evaluation.Judgement;
import io.infill.service.store.evaluation.StoredResult;
import io.infill.service.store.job.Question;
import io.infill.service.store.job.SimulatorInput;
import io.infill.text.InvalidInputException;
import io.infill.text.Numbers;
import io.infill.text.document.Documents;
import io.infill.text.document.Node;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** What a person reports of one design, read and judged. */
record ToldResult(Facts facts, Judgement judgement) {
    private static final Facts.Run BY_HAND = new Facts.Run("manual", null, null);

    static ToldResult read(Question question, Evaluation asked, Node.Mapping told) {
        if (told.optional("outputs").isPresent() == told.optional("failure").isPresent()) {
            throw new InvalidInputException(
                    "outputs", "Give either 'outputs' or, for an experiment that failed, 'failure' with the reason.");
        }
        Variables variables = question.spec().variables();
        Map<String, String> values = new LinkedHashMap<>(asked.facts().values());
        Map<String, Double> outputs = new LinkedHashMap<>();
        Map<String, double[]> lists = new LinkedHashMap<>();
        told.optional("outputs").map(Node::mapping).ifPresent(given -> {
            if (given.entries().size() > StoredResult.MAX_OUTPUTS) {
                throw given.place()
                        .error("More outputs than the limit of " + StoredResult.MAX_OUTPUTS + ". Give fewer.");
            }
            // A variable among the outputs can only be the value at which the experiment ran.
            given.entries().forEach((name, value) -> {
                if (variables.has(name)) {
                    values.put(name, actual(variables, name, value));
                } else if (StandardErrors.isError(name + ".") && value instanceof Node.Mapping errors) {
                    errors.entries().forEach((output, error) -> outputs.put(name + "." + output, error.number()));
                } else if (isList(value) && !StandardErrors.isError(name)) {
                    lists.put(name, list(value));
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
        StandardErrors.fault(outputs).ifPresent(fault -> {
            throw new InvalidInputException("outputs", fault + ". Correct that, or leave it out.");
        });
        OutputValues all = new OutputValues(outputs, lists);
        all.pastLimit().ifPresent(problem -> {
            throw new InvalidInputException("outputs", problem);
        });
        Optional<Design> design = question.design(values);
        design.map(variables::texts).ifPresent(values::putAll);
        // A correction is of a new experiment, and other values give other defined ones.
        SimulatorInput input = design.filter(unused -> asked.finished() || !design.equals(asked.design()))
                .map(question::input)
                .orElse(asked.facts().input());
        design.ifPresent(known -> refuseOtherInput(outputs, input, question.input(known)));
        Facts facts = told.optional("failure")
                .map(reason -> Facts.failed(values, input, reason.text(), BY_HAND))
                .orElseGet(() -> Facts.answer(values, input, all, BY_HAND).askedBy(question, ""));
        Optional<Facts.Failure> slip = facts.failure()
                .filter(failure -> failure.answered()
                        && question.spec()
                                .goals()
                                .breach(design.orElseThrow(), all)
                                .isEmpty());
        if (slip.isPresent()) {
            throw new InvalidInputException(
                    "outputs", slip.get().reason() + " Correct that, or report the design as failed.");
        }
        Judgement judgement = Judgement.of(question, facts);
        if (judgement.design().isEmpty() && !values.equals(asked.facts().values())) {
            throw new InvalidInputException(
                    "variables",
                    question.outside(values, Optional.empty()).orElseThrow() + ". Amend the job to allow it.");
        }
        return new ToldResult(facts, judgement);
    }

    /** The command line sends every value as text. */
    private static boolean isList(Node value) {
        return value instanceof Node.Sequence
                || (value instanceof Node.Scalar text && text.value().startsWith("["));
    }

    private static double[] list(Node value) {
        Node items = value instanceof Node.Scalar text
                ? Documents.fromJson(text.value(), value.place().path())
                : value;
        return items.items(OutputValues.MAX_LIST).stream()
                .mapToDouble(Node::number)
                .toArray();
    }

    /** A defined value among the outputs says what the experiment ran with. */
    private static void refuseOtherInput(Map<String, Double> outputs, SimulatorInput asked, SimulatorInput current) {
        current.defined().forEach((name, wanted) -> {
            double given = outputs.getOrDefault(name, wanted);
            if (!SimulatorInput.roundsTo(wanted, given)
                    && !SimulatorInput.roundsTo(asked.defined().getOrDefault(name, wanted), given)) {
                throw new InvalidInputException(
                        "outputs",
                        "The job defines %s as %s for this design, so a result at %s does not hold for it. Correct that, or import the result to keep it on record."
                                .formatted(name, Numbers.format(wanted), Numbers.format(given)));
            }
        });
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
