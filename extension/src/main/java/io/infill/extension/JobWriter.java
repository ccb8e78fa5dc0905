package io.infill.extension;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.Optional;

/** Writes a job file for {@code infill init}. Its fields with picocli's annotations become options of that command. */
public interface JobWriter {
    /** The job file, if its options ask for one. */
    Optional<String> job(PrintWriter remarks) throws IOException, InterruptedException;
}
