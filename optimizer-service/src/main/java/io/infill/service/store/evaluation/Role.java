package io.infill.service.store.evaluation;

import java.util.Locale;

/** What a design is to its job. */
public enum Role {
    /** It has no result yet. */
    PENDING,
    /** It is ranked, and so on the front if it is feasible and nothing beats it. */
    COUNTS,
    /** It is never ranked: it is coarse, lies outside the bounds, lacks an output or is of another simulation. */
    GUIDES,
    FAILED,
    WITHDRAWN;

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
