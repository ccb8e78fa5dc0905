package io.infill.service.store.job;

import java.util.Locale;

public enum JobState {
    RUNNING,
    PAUSED,
    FINISHED,
    FAILED,
    CANCELLED;

    /** The word in the database and in REST. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    public static JobState of(String word) {
        return valueOf(word.toUpperCase(Locale.ROOT));
    }

    public boolean ended() {
        return this != RUNNING && this != PAUSED;
    }
}
