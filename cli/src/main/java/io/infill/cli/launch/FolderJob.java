package io.infill.cli.launch;

import io.infill.cli.client.ServiceClient;
import io.infill.cli.display.Words;
import io.infill.cli.results.CsvFiles;
import io.infill.cli.shell.CommandFailure;
import io.infill.job.JobDifferences;
import io.infill.job.JobSpec;
import io.infill.job.rest.JobView;
import io.infill.text.Spelling;
import io.infill.text.document.Node;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;

/** The one job of a result folder: created on the first run, and checked and continued on later ones. */
final class FolderJob {
    private final ServiceClient client;
    private final Path folder;
    private final PrintWriter err;

    FolderJob(ServiceClient client, Path folder, PrintWriter err) {
        this.client = client;
        this.folder = folder;
        this.err = err;
    }

    /** @param budgetGiven whether the budget came from the command line, and so may also lower the job's */
    JobView open(JobSpec spec, boolean budgetGiven, List<Path> imports) {
        List<JobView> jobs = client.jobs();
        // Paused until its imports are in, so that the first proposal already learns from them.
        JobView job = jobs.isEmpty() ? client.submit(spec, !imports.isEmpty()) : jobs.get(jobs.size() - 1);
        if (!jobs.isEmpty()) {
            requireSame(job, spec);
            if (job.state().equals("cancelled")) {
                throw CommandFailure.failed("The job in " + folder
                        + " was cancelled. Choose another --out, and give --import its evaluations.csv.");
            }
        }
        CsvFiles.send(imports, client, job.id(), err);
        if (!jobs.isEmpty()) {
            job = adjustBudget(client.job(job.id()), spec.budget(), budgetGiven);
            err.println((job.state().equals("finished") ? "The job has finished, with " : "Continuing from ")
                    + Words.progress(job) + ".");
        }
        return job.state().equals("paused") || job.state().equals("failed") ? client.control(job.id(), "resume") : job;
    }

    private JobView adjustBudget(JobView job, int budget, boolean given) {
        int committed =
                job.counts().spent() + job.counts().running() + job.counts().queued();
        if (budget > job.budget() || (given && budget < job.budget() && budget >= committed)) {
            return client.setBudget(job.id(), budget);
        }
        if (budget < job.budget()) {
            err.println("The budget stays at " + job.budget() + ", as an earlier run set it.");
        }
        return job;
    }

    private void requireSame(JobView job, JobSpec spec) {
        List<String> differences = JobDifferences.between(
                comparable(client.spec(job.id()), job.seed()),
                comparable(spec, spec.seed().orElse(job.seed())));
        if (!differences.isEmpty()) {
            throw CommandFailure.wrongInput(
                    "The folder " + folder + " holds a different job: " + Spelling.list(differences)
                            + ". Nothing was changed. Undo that, or choose another --out and give --import "
                            + folder.resolve("evaluations.csv") + " if those results still hold.");
        }
    }

    /** The budget may change, and a seed or method that was left out equals the one in force. */
    private static Node comparable(JobSpec spec, long seed) {
        Node.Mapping job = spec.document()
                .with("budget", "1", Node.Kind.NUMBER)
                .with("seed", Long.toString(seed), Node.Kind.NUMBER);
        return spec.algorithm().parameters().isEmpty()
                ? job.with("algorithm", spec.algorithm().name(), Node.Kind.TEXT)
                : job;
    }
}
