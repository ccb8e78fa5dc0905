package io.infill.service.intake;

/** Results from elsewhere, which an import goes through more than once so that it need not hold them. */
interface OldResults {
    /** Hands every row to the log, each time in the same order. */
    void readInto(ImportLog log);

    /** Whether they are a job's own rows, of which two equal ones are two results. */
    boolean fromInfill();
}
