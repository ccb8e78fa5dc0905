package io.infill.service.store.queue;

import io.infill.job.OutputValues;
import io.infill.service.store.evaluation.Evaluation;
import io.infill.service.store.evaluation.EvaluationStore;
import io.infill.service.store.evaluation.Facts;
import io.infill.service.store.evaluation.Judgement;
import io.infill.service.store.evaluation.StoredResult;
import io.infill.service.store.job.Job;
import io.infill.service.store.job.SimulatorInput;

/** One design cannot have two values, unless it is noisy. Which of them holds is for the user to say. */
public final class RerunResult {
    private RerunResult() {}

    public static StoredResult of(Job job, DesignQueue.Entry entry, Facts answer, EvaluationStore evaluations) {
        Evaluation before =
                evaluations.alone(job, entry.rerunOf().orElseThrow()).orElseThrow();
        // An amendment may have changed what its input means since it was handed out.
        SimulatorInput input =
                evaluations.alone(job, entry.number()).orElseThrow().facts().input();
        Facts facts = new Facts(
                job.question().values(entry.variables()),
                input,
                answer.outputs(),
                answer.failure(),
                answer.givenObjectives(),
                answer.run());
        Judgement now = Judgement.of(job.question(), facts);
        if (job.spec().noisy() || before.withdrawn() != null) {
            return StoredResult.of(facts, now);
        }
        if (before.outputs().orElse(OutputValues.NONE).equals(facts.outputs().orElse(OutputValues.NONE))
                && before.status() == now.outcome()
                && before.judgement().fit().otherInput().equals(now.fit().otherInput())) {
            return StoredResult.of(facts, now).confirmed();
        }
        return StoredResult.of(
                facts,
                before.status() == Evaluation.Status.OK
                        ? now.withdrawnFor(
                                "It is a rerun of design " + before.number() + ", whose first result still counts.")
                        : now);
    }
}
