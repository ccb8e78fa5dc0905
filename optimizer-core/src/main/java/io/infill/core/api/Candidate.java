package io.infill.core.api;

import java.util.List;

/**
 * A design to simulate.
 *
 * @param predicted an estimate for each minimised objective, or none where no model chose the design
 */
public record Candidate(Design design, List<Estimate> predicted) {
    public Candidate {
        predicted = List.copyOf(predicted);
    }

    public static Candidate unpredicted(Design design) {
        return new Candidate(design, List.of());
    }
}
