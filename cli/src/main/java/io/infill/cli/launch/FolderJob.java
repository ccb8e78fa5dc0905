package io.infill.cli.launch;

import io.infill.cli.client.ServiceClient;
import io.infill.cli.results.AmendmentText;
import io.infill.cli.results.CsvFiles;
import io.infill.extension.command.CommandFailure;
import io.infill.extension.command.Trial;
import io.infill.extension.command.Words;
import io.infill.job.Amendment;
import io.infill.job.JobSpec;
import io.infill.job.rest.JobView;
import io.infill.job.rest.SimulatorView;
import io.infill.service.dispatch.Tasks;
import io.infill.text.Spelling;
import io.infill.text.document.Documents;
import io.infill.text.document.Node;
import io.infill.worker.evaluator.Evaluator;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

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

    /**
     * What the command line says about a job that is there already.
     *
     * @param budgetGiven whether the budget came from there, and so may also lower the job's
     */
    record Wishes(boolean budgetGiven, boolean amend, Optional<String> oldResults, boolean guideImports) {
        Optional<String> forImports() {
            return guideImports ? Optional.of("guide") : oldResults.filter(choice -> !choice.equals("withdraw"));
        }
    }

    JobView open(JobSpec spec, Evaluator evaluator, Wishes wishes, List<Path> imports) {
        List<JobView> jobs = client.jobs();
        // Paused until its imports are in, so that the first proposal already learns from them.
        JobView job = jobs.isEmpty() ? client.submit(spec, !imports.isEmpty()) : jobs.get(jobs.size() - 1);
        SimulatorView simulator = new SimulatorView(
                evaluator.version(Tasks.of(spec, Trial.baseline(spec)).build()),
                evaluator.versionParts(),
                spec.goals().sent().keySet().stream()
                        .filter(name -> evaluator.fillsIn(spec.cases().plain(name)))
                        .toList());
        continueWith(
                job,
                new SimulatorView.Request(simulator, jobs.isEmpty() ? null : changedFile(job, spec, wishes), false),
                wishes.oldResults());
        if (!imports.isEmpty()) {
            CsvFiles.send(imports, client, job.id(), wishes.forImports(), err);
            continueWith(job, new SimulatorView.Request(simulator, null, true), Optional.empty());
        }
        if (!jobs.isEmpty()) {
            job = adjustBudget(client.job(job.id()), spec.budget(), wishes.budgetGiven());
            err.println((job.state().equals("finished") ? "The job has finished, with " : "Continuing from ")
                    + Words.progress(job) + ".");
        }
        return job.state().equals("paused") || job.state().equals("failed") ? client.control(job.id(), "resume") : job;
    }

    private JobView adjustBudget(JobView job, int budget, boolean given) {
        double committed =
                Words.cost(job) + job.counts().running() + job.counts().queued();
        if (budget > job.budget() || (given && budget < job.budget() && budget >= committed)) {
            return client.setBudget(job.id(), budget);
        }
        if (budget < job.budget()) {
            err.println("The budget stays at " + job.budget() + ", as an earlier run set it.");
        }
        return job;
    }

    private void continueWith(JobView job, SimulatorView.Request request, Optional<String> oldResults) {
        SimulatorView.Answer answer = client.continueWith(job.id(), request, oldResults);
        Optional.ofNullable(answer.remark()).map(Words::harmless).ifPresent(err::println);
        Optional.ofNullable(answer.amendment()).ifPresent(report -> AmendmentText.print(report, true, err));
    }

    /** The job's new file as JSON, if it is to be amended. */
    private @Nullable String changedFile(JobView job, JobSpec spec, Wishes wishes) {
        JobSpec stored = client.spec(job.id());
        Amendment amendment = new Amendment(stored, spec, job.seed());
        boolean changed = !amendment.changes().isEmpty();
        if (changed && !wishes.amend()) {
            throw CommandFailure.wrongInput(
                    "The folder " + folder + " holds a different job: " + Spelling.list(amendment.changes())
                            + ". Nothing was changed. Add --amend to go on under the new file with the results so far, or choose another --out.");
        }
        if (job.state().equals("cancelled")) {
            throw CommandFailure.failed("The job in " + folder
                    + " was cancelled. Choose another --out, and give --import its evaluations.csv.");
        }

        // A smaller budget is left to adjustBudget.
        Node file = spec.document()
                .with(
                        "budget",
                        Integer.toString(spec.budget() > job.budget() ? spec.budget() : stored.budget()),
                        Node.Kind.NUMBER);
        return changed ? Documents.toJson(file) : null;
    }
}
