package io.infill.job.rest;

import java.time.Instant;
import java.util.List;

/** @param setAside the evaluators for which it gets no designs, because it failed those that others solved */
public record WorkerView(
        String id,
        String name,
        int slots,
        List<String> evaluators,
        List<String> versions,
        List<Assignment> running,
        List<String> setAside,
        boolean draining,
        Instant connectedAt) {
    /** A design that a worker runs. */
    public record Assignment(String job, int number) {}
}
