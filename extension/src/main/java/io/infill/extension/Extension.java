package io.infill.extension;

import io.infill.job.ExactOutputs;
import io.infill.worker.evaluator.Evaluator;
import java.util.List;
import java.util.Optional;

/**
 * A field of design, such as airfoils. The launcher lists the extensions and hands their parts to the worker, the
 * service and the command line, none of which names one.
 */
public interface Extension {
    /** One word in lower case, such as airfoil. */
    String name();

    /** Under which {@code infill --help} lists its commands. */
    String heading();

    /** What every worker offers. Making them must run nothing. */
    default List<Evaluator> evaluators() {
        return List.of();
    }

    /** Those of its evaluators' outputs that need no simulation. */
    default ExactOutputs exactOutputs() {
        return ExactOutputs.NONE;
    }

    /** Subcommands, as classes with picocli's annotations. */
    default List<Class<?>> commands() {
        return List.of();
    }

    /** Its options for {@code infill init}. Each call gives a new object. */
    default Optional<JobWriter> jobWriter() {
        return Optional.empty();
    }

    /**
     * Whether it shows designs in the dashboard and the report. Its folder NAME beside the dashboard's files then holds
     * viewer.css, and viewer.js with the function NAMEViewer.
     */
    default boolean hasViewer() {
        return false;
    }

    /**
     * All that its commands write into a results folder, which goes when the job is deleted. Each is a path from that
     * folder, with a glob for the file's name.
     */
    default List<String> resultFiles() {
        return List.of();
    }

    /** Those of its result files that are for its viewer. */
    default List<ReportData> reportData() {
        return List.of();
    }
}
