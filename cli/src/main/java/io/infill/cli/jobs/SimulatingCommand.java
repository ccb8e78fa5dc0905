package io.infill.cli.jobs;

import static io.infill.text.InvalidInputException.quote;

import io.infill.cli.client.ServiceClient;
import io.infill.cli.launch.LastRun;
import io.infill.cli.worker.EvaluatorOptions;
import io.infill.cli.worker.KeepOption;
import io.infill.extension.command.CommandFailure;
import io.infill.extension.command.Trial;
import io.infill.job.JobSpec;
import io.infill.job.rest.HistoryView;
import io.infill.service.dispatch.Tasks;
import io.infill.worker.evaluator.Evaluator;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import picocli.CommandLine.Mixin;

/** A command that needs simulations: by a service's workers, or in a folder by a worker of its own. */
abstract class SimulatingCommand extends JobCommand {
    static final Duration POLL = Duration.ofMillis(200);

    /** What is done while there is a worker. */
    interface Work<T> {
        T with(ServiceClient client) throws InterruptedException;
    }

    @Mixin
    private EvaluatorOptions evaluators;

    @Mixin
    private KeepOption keep;

    /**
     * @param command the user's simulator; without one or its options, that of the folder's last run
     * @param anyVersion whether it may be another version than the job has run with
     */
    final <T> T simulating(List<String> command, int slots, boolean anyVersion, Work<T> work)
            throws IOException, InterruptedException {
        ServiceClient client = job().client();
        String evaluatorName = client.job(job().id()).evaluator();
        boolean given = evaluators.given() || !command.isEmpty();
        if (!job().dormant() || evaluatorName.equals("manual")) {
            if (given || keep.given()) {
                err().println(
                                "The job's own workers simulate it, so the simulator and --keep given here are not used.");
            }
            return work.with(job().folder().isPresent() ? client : StatusCommand.waiting(client, err()));
        }
        Path folder = job().folder().orElseThrow();
        Evaluator evaluator =
                given ? evaluators.forJob(evaluatorName, command) : LastRun.evaluator(folder, evaluatorName);
        if (!anyVersion) {
            requireKnown(evaluator);
        }
        List<T> result = new ArrayList<>();
        job().withWorker(
                        keep.given()
                                ? keep.forRun(evaluator, client.spec(job().id()), folder, err()::println)
                                : evaluator,
                        slots,
                        () -> result.add(work.with(client)));
        if (keep.given()) {
            keep.describe(folder).ifPresent(err()::println);
        }
        return result.get(0);
    }

    /** The words after {@code --}. */
    final List<String> simulatorCommand() {
        int dashes = arguments().indexOf("--");
        return dashes < 0
                ? List.of()
                : arguments().subList(dashes + 1, arguments().size());
    }

    /** A result of a changed simulator would be ranked against the old ones without anyone having said that they agree. */
    private void requireKnown(Evaluator evaluator) {
        ServiceClient client = job().client();
        List<HistoryView.Simulator> earlier = client.get(ServiceClient.route(job().id(), "/history"), HistoryView.class)
                .simulators();
        Set<String> counting = client.job(job().id()).versions().keySet();
        JobSpec spec = client.spec(job().id());
        String version = evaluator.version(Tasks.of(spec, Trial.baseline(spec)).build());
        Predicate<String> same = stored -> stored.equals(version) || evaluator.continues(stored);
        boolean known = counting.stream().anyMatch(same)
                || earlier.stream()
                        .anyMatch(simulator -> same.test(simulator.version())
                                && simulator.keeps().containsAll(counting));
        if (!known && !earlier.isEmpty()) {
            throw CommandFailure.wrongInput(
                    "The simulator has changed since it gave the results in " + name() + ": it is of version "
                            + quote(version)
                            + " now. Nothing was simulated. Go back to the old one, or first continue the job with this one and say with --old-results what the old results are worth.");
        }
    }
}
