package io.infill.service.store.evaluation;

import io.infill.core.api.PartialResult;
import io.infill.job.ModelledOutputs;
import io.infill.service.store.job.Question;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Turns guiding rows into what the models take, and numbers the related simulations in the order of their first rows. */
public final class GuideSources {
    private final Question question;
    private final ModelledOutputs modelled;
    private final Map<String, Integer> numbers = new LinkedHashMap<>();

    public GuideSources(Question question, List<String> outputNames) {
        this.question = question;
        modelled = question.spec().goals().modelled(outputNames);
    }

    public Optional<PartialResult> partialResult(Evaluation row) {
        if (!(Guidance.of(question, row.facts(), row.judgement()).orElse(null) instanceof Guidance.Usable usable)) {
            return Optional.empty();
        }
        int source =
                usable.source().isEmpty() ? 0 : numbers.computeIfAbsent(usable.source(), unused -> numbers.size() + 1);
        return Optional.of(new PartialResult(
                row.number(),
                usable.design(),
                modelled.vector(usable.design(), usable.outputs()),
                modelled.errors(usable.design(), usable.outputs()),
                source,
                usable.pinned()));
    }

    /** Of the sources from 1 on. */
    public List<String> names() {
        return List.copyOf(numbers.keySet());
    }
}
