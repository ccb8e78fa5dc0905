package io.infill.cli.files;

import io.infill.extension.command.UserFiles;
import io.infill.job.JobSpec;
import io.infill.text.document.Node;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that replace values of a job file. */
public final class JobOverrides {
    @Option(names = "--seed", paramLabel = "S", description = "Replaces the job file's seed.")
    private @Nullable Long seed;

    @Option(names = "--budget", paramLabel = "B", description = "Replaces its budget of evaluations.")
    private @Nullable Integer budget;

    @Option(names = "--algorithm", paramLabel = "A", description = "Replaces its method.")
    private @Nullable String algorithm;

    /** For Python, which writes a job that it was given as text into a temporary folder. */
    @Option(names = "--job-folder", hidden = true)
    private @Nullable Path folder;

    public JobSpec read(Path file) {
        return UserFiles.job(file, folder == null ? file.resolveSibling("") : folder, this::apply);
    }

    public boolean setsBudget() {
        return budget != null;
    }

    private Node.Mapping apply(Node.Mapping written) {
        Node.Mapping job = written;
        if (seed != null) {
            job = job.with("seed", seed.toString(), Node.Kind.NUMBER);
        }
        if (budget != null) {
            job = job.with("budget", budget.toString(), Node.Kind.NUMBER);
        }
        // The file's parameters stay if they are for the same method.
        Optional<String> named = job.optional("algorithm")
                .flatMap(node -> node instanceof Node.Mapping detailed ? detailed.optional("name") : Optional.empty())
                .map(Node::text);
        if (algorithm != null && !named.equals(Optional.of(algorithm))) {
            job = job.with("algorithm", algorithm, Node.Kind.TEXT);
        }
        return job;
    }
}
