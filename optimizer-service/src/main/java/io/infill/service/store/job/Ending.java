package io.infill.service.store.job;

import java.util.Locale;

/** Why a job ends. */
public record Ending(Cause cause, String message) {
    public enum Cause {
        BUDGET(JobState.FINISHED),
        EXHAUSTED(JobState.FINISHED),
        DEADLINE(JobState.FINISHED),
        STALLED(JobState.FINISHED),
        TARGET(JobState.FINISHED),
        REJECTED(JobState.FAILED),
        FAILURES(JobState.FAILED),
        CRASHED(JobState.FAILED),
        CANCELLED(JobState.CANCELLED);

        private final JobState state;

        Cause(JobState state) {
            this.state = state;
        }

        public JobState state() {
            return state;
        }

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
