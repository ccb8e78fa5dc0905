package io.infill.job;

import io.infill.core.api.Design;
import io.infill.core.api.Observation;
import java.util.List;

/** What a job makes of one design's outputs. */
public sealed interface Score {
    /** The design as a method sees it. */
    Observation observation(int number, Design design);

    /**
     * @param minimised the objectives, with maximised ones negated
     * @param constraints the excess of each constraint on outputs
     * @param violation the total by which all constraints are broken; zero if the design is feasible
     * @param outputs those that the formulas read
     */
    record Valid(double[] minimised, double[] constraints, double violation, double[] outputs) implements Score {
        @Override
        public Observation observation(int number, Design design) {
            return new Observation.Success(number, design, minimised, constraints, outputs);
        }
    }

    /** @param lacking the needed outputs that did not come at all */
    record Invalid(String reason, List<String> lacking) implements Score {
        @Override
        public Observation observation(int number, Design design) {
            return new Observation.Failure(number, design);
        }
    }
}
