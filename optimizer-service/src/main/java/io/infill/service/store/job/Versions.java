package io.infill.service.store.job;

import io.infill.job.JobSpec;

/** Compares the versions of a simulator, and of the worker protocol. */
public final class Versions {
    private Versions() {}

    /** An upgrade of Infill may lengthen a version. */
    public static boolean continues(String version, String earlier) {
        return version.equals(earlier) || version.startsWith(earlier + "+");
    }

    /** The oldest worker protocol that can serve a job. */
    public static int protocolFor(JobSpec spec) {
        return spec.needsCurrentWorker() ? 1 : 0;
    }
}
