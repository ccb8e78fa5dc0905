package io.infill.service.store.evaluation;

import io.infill.core.api.Design;
import io.infill.job.CaseFailure;
import io.infill.job.JobSpec;
import io.infill.job.OutputValues;
import io.infill.job.Score;
import io.infill.service.store.job.Question;
import io.infill.service.store.job.SimulatorInput;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The record of one result, whatever a job asks of it. Every way into a job makes one, and every way out gives it back.
 *
 * @param values of the variables and the level, as text
 * @param input the rest of what the simulator was given
 * @param givenObjectives what an imported table gave in the place of outputs, in the job's order; NaN or empty for none
 */
public record Facts(
        Map<String, String> values,
        SimulatorInput input,
        Optional<OutputValues> outputs,
        Optional<Failure> failure,
        double[] givenObjectives,
        Run run) {

    /** @param answered whether the run ended well and only a job took its outputs for a failure, as another may not */
    public record Failure(String reason, boolean answered) {
        /** Whether it is that of one load case, so that the others may still hold. */
        public boolean ofCase() {
            return CaseFailure.caseOf(reason).isPresent();
        }
    }

    public record Run(
            @Nullable String worker,
            @Nullable String version,
            @Nullable Double seconds) {
        public static final Run UNKNOWN = new Run(null, null, null);
    }

    /** A run that the simulator or a person says has failed. */
    public static Facts failed(Map<String, String> values, SimulatorInput input, String reason, Run run) {
        return new Facts(values, input, Optional.empty(), Optional.of(new Failure(reason, false)), new double[0], run);
    }

    /** A run that ended well. */
    public static Facts answer(Map<String, String> values, SimulatorInput input, OutputValues outputs, Run run) {
        return new Facts(values, input, Optional.of(outputs), Optional.empty(), new double[0], run);
    }

    /**
     * An answer to a job that asked for it has failed if it does not give what was asked. Its outputs are kept, as
     * another question may find a use for them.
     *
     * @param remark what the simulator says about the outputs that it left out
     */
    public Facts askedBy(Question question, String remark) {
        JobSpec spec = question.spec();
        Optional<Design> design = question.design(values);
        if (outputs.isEmpty()
                || design.isEmpty()
                || !(spec.score(design.get(), outputs.get()) instanceof Score.Invalid invalid)) {
            return this;
        }
        // Until the start design's outputs are known, complete outputs are all that can be asked for.
        boolean undecided = spec.awaitsStart()
                && !invalid.lacking().isEmpty()
                && invalid.lacking().stream().allMatch(name -> name.startsWith("start("));
        return undecided
                ? this
                : new Facts(
                        values,
                        input,
                        outputs,
                        Optional.of(new Failure((remark + " " + invalid.reason()).strip(), true)),
                        givenObjectives,
                        run);
    }

    /** The same for the run of one load case, whose outputs are named as the simulator gave them. */
    public Facts askedBy(Question question, String caseName, String remark) {
        return question.design(values)
                .flatMap(design -> outputs.flatMap(own -> CaseFailure.of(question.spec(), design, caseName, own)))
                .map(why -> new Facts(
                        values,
                        input,
                        outputs,
                        Optional.of(new Failure((remark + " " + why).strip(), true)),
                        givenObjectives,
                        run))
                .orElse(this);
    }

    public Facts with(SimulatorInput otherInput, double[] otherObjectives) {
        return new Facts(values, otherInput, outputs, failure, otherObjectives, run);
    }
}
