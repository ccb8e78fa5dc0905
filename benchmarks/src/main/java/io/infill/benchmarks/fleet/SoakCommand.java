package io.infill.benchmarks.fleet;

import io.infill.cli.shell.BaseCommand;
import io.infill.cli.shell.CommandFailure;
import io.infill.core.api.Candidate;
import io.infill.core.api.Design;
import io.infill.core.api.Optimizer;
import io.infill.job.JobFile;
import io.infill.job.JobSpec;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.springframework.dao.DataAccessException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "soak", description = "Runs one job through random faults, and checks that nothing is lost or doubled.")
public final class SoakCommand extends BaseCommand {
    private static final int WORKERS = 3;
    private static final String SIMULATOR = """
            read -r design
            sleep 0.03
            echo "$design" >> finished.log
            x1=${design#*:}; x2=${x1#*:}
            echo "{\\"f1\\": ${x1%%,*}, \\"f2\\": ${x2%\\}}}"
            """;

    @Option(names = "--evaluations", description = "Default: ${DEFAULT-VALUE}.")
    private int evaluations = 20_000;

    @Option(names = "--faults", description = "Default: ${DEFAULT-VALUE}.")
    private int faults = 200;

    @Option(names = "--seed", description = "Chooses the faults and the designs. Default: ${DEFAULT-VALUE}.")
    private long seed = 1;

    /** A stored result as it was first seen. */
    private record Seen(int number, String content, long revision) {}

    @Override
    protected void execute() throws IOException, InterruptedException {
        try (Rig rig = new Rig()) {
            Files.writeString(rig.folder().resolve("simulate"), SIMULATOR);
            JobSpec spec = JobFile.restore("""
                    evaluator: sim
                    variables: [{name: x, count: 2, min: 0, max: 1}]
                    objectives: [{name: a, minimize: f1}, {name: b, minimize: 1 - f1 + (f2 - 0.3) ^ 2}]
                    algorithm: {name: nsga2, population: 48}
                    batch: 48
                    """ + "budget: " + evaluations + "\nseed: " + seed);
            List<Rig.Ports> ports = List.of(Rig.Ports.free(), Rig.Ports.free());
            Process first = rig.serve(ports.get(0));
            rig.client(ports.get(0)).submit(spec, false);
            first.destroy();
            first.waitFor();

            long started = System.nanoTime();
            List<Seen> seen = new ArrayList<>();
            try (Saboteur saboteur = new Saboteur(rig, ports, WORKERS, new Random(seed))) {
                for (int fault = 1; fault <= faults; fault++) {
                    long due = (long) fault * evaluations / (faults + 2);
                    Rig.until(() -> watch(rig, seen) >= due);
                    saboteur.strike();
                }
                Rig.until(() -> watch(rig, seen) >= evaluations
                        && rig.number("SELECT count(*) FROM job WHERE state = 'finished'") > 0);
                out().printf(
                                Locale.ROOT,
                                "%s evaluations in %.0f s through %s faults: %s%n",
                                evaluations,
                                Rig.secondsSince(started),
                                faults,
                                saboteur.tally());
            }
            judge(rig, spec, seen);
        }
    }

    /** Notes the results that have been committed since the last look, and returns how many there are. */
    private static int watch(Rig rig, List<Seen> seen) {
        try {
            seen.addAll(
                    stored(rig, seen.isEmpty() ? 0 : seen.get(seen.size() - 1).revision()));
        } catch (DataAccessException down) {
            // The next look catches up.
        }
        return seen.size();
    }

    private static List<Seen> stored(Rig rig, long afterRevision) {
        return rig.sql()
                .sql(
                        "SELECT number, concat(status, outputs, worker, finished_at), revision FROM evaluation WHERE job_id = 1 AND revision > ? ORDER BY revision, number")
                .param(afterRevision)
                .query((row, index) -> new Seen(row.getInt(1), row.getString(2), row.getLong(3)))
                .list();
    }

    private void judge(Rig rig, JobSpec spec, List<Seen> seen) throws IOException {
        Set<Seen> kept = Set.copyOf(stored(rig, 0));
        long lost = seen.stream().filter(result -> !kept.contains(result)).count();
        List<String> designs = rig.sql()
                .sql("SELECT variables FROM evaluation WHERE status = 'ok' ORDER BY number")
                .query((row, index) -> row.getString(1))
                .list();
        int doubled = designs.size() - Set.copyOf(designs).size();
        boolean same = designs.equals(undisturbed(spec));
        int repeated = Files.readAllLines(rig.folder().resolve("finished.log")).size() - evaluations;
        out().printf(
                        "Stored %s; lost or changed after their commit %s; doubled %s; designs equal to an undisturbed run's: %s%n",
                        designs.size(), lost, doubled, same);
        out().printf("Simulations repeated because their worker died or was silent before delivering: %s%n", repeated);
        if (lost > 0 || doubled > 0 || !same) {
            throw CommandFailure.failed("The soak failed.");
        }
    }

    private List<String> undisturbed(JobSpec spec) {
        Optimizer optimizer = spec.algorithm().method().start(spec.setup(evaluations, seed));
        List<String> designs = new ArrayList<>();
        while (designs.size() < evaluations) {
            for (Candidate candidate :
                    optimizer.ask(Math.min(spec.batch().orElseThrow(), evaluations - designs.size()), List.of())) {
                Design design = candidate.design();
                designs.add(spec.variables().toJson(design));
                optimizer.tell(List.of(spec.score(design, Map.of("f1", design.value(0), "f2", design.value(1)))
                        .observation(designs.size(), design)));
            }
        }
        return designs;
    }
}
