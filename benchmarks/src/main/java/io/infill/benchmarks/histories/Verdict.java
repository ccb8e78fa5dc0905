package io.infill.benchmarks.histories;

import java.util.Arrays;

/**
 * What a row is to its job.
 *
 * @param objectives of a row that counts
 */
record Verdict(String status, String role, boolean feasible, Named objectives) {
    static final Verdict WITHDRAWN = new Verdict("withdrawn", "withdrawn", false, Named.NONE);
    static final Verdict FAILED = new Verdict("failed", "failed", false, Named.NONE);
    static final Verdict PARTIAL = new Verdict("partial", "guides", false, Named.NONE);
    static final Verdict GUIDE = new Verdict("guide", "guides", false, Named.NONE);

    boolean counts() {
        return role.equals("counts");
    }

    boolean ok() {
        return status.equals("ok");
    }

    boolean beats(Verdict other) {
        double[] leads = objectives.cells().keySet().stream()
                .mapToDouble(name ->
                        (other.objectives.number(name) - objectives.number(name)) * (name.equals("gain") ? -1 : 1))
                .toArray();
        return Arrays.stream(leads).allMatch(lead -> lead >= 0)
                && Arrays.stream(leads).anyMatch(lead -> lead > 0);
    }
}
