package io.infill.benchmarks.fleet;

import io.infill.cli.shell.BaseCommand;
import io.infill.cli.shell.CommandFailure;
import io.infill.job.JobFile;
import io.infill.rig.Lab;
import io.infill.rig.Replica;
import io.infill.rig.Undisturbed;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.dao.DataAccessException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "soak", description = "Runs one job through random faults, and checks that nothing is lost or doubled.")
public final class SoakCommand extends BaseCommand {
    private static final int WORKERS = 3;
    private static final Duration PATIENCE = Duration.ofMinutes(30);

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
        try (Lab lab = Lab.forMeasuring()) {
            String job = Lab.job("sim", evaluations)
                    .replace("population: 8", "population: 48")
                    .replace("batch: 4", "batch: 48")
                    .replace("seed: 1", "seed: " + seed);
            List<Replica> replicas = Stream.generate(
                            () -> new Replica(lab, "--lease " + Saboteur.LEASE_SECONDS + "s").ready())
                    .limit(2)
                    .toList();
            TimedJobs.client(replicas.get(0)).submit(JobFile.restore(job), false);
            long started = System.nanoTime();
            List<Seen> seen = new ArrayList<>();
            try (Saboteur saboteur = new Saboteur(lab, replicas, WORKERS, new Random(seed))) {
                for (int fault = 1; fault <= faults; fault++) {
                    long due = (long) fault * evaluations / (faults + 2);
                    Lab.until(PATIENCE, () -> watch(lab, seen) >= due);
                    saboteur.strike();
                }
                Lab.until(
                        PATIENCE,
                        () -> watch(lab, seen) >= evaluations
                                && lab.database().number("SELECT count(*) FROM job WHERE state = 'finished'") > 0);
                out().printf(
                                Locale.ROOT,
                                "%s evaluations in %.0f s through %s faults: %s%n",
                                evaluations,
                                TimedJobs.secondsSince(started),
                                faults,
                                saboteur.counts());
            }
            judge(lab, job, seen);
        }
    }

    /** Notes the results that have been committed since the last look, and returns how many there are. */
    private static int watch(Lab lab, List<Seen> seen) {
        try {
            seen.addAll(
                    stored(lab, seen.isEmpty() ? 0 : seen.get(seen.size() - 1).revision()));
        } catch (DataAccessException down) {
            // The next look catches up.
        }
        return seen.size();
    }

    private static List<Seen> stored(Lab lab, long afterRevision) {
        return lab.database()
                .sql()
                .sql(
                        "SELECT number, concat(status, outputs, worker, finished_at), revision FROM evaluation WHERE job_id = 1 AND revision > ? ORDER BY revision, number")
                .param(afterRevision)
                .query((row, index) -> new Seen(row.getInt(1), row.getString(2), row.getLong(3)))
                .list();
    }

    private void judge(Lab lab, String job, List<Seen> seen) throws IOException {
        Set<Seen> kept = Set.copyOf(stored(lab, 0));
        long lost = seen.stream().filter(result -> !kept.contains(result)).count();
        List<String> designs = lab.database()
                .sql()
                .sql("SELECT variables FROM evaluation WHERE status = 'ok' ORDER BY number")
                .query((row, index) -> row.getString(1))
                .list();
        int doubled = designs.size() - Set.copyOf(designs).size();
        boolean same = designs.equals(Undisturbed.designs(job));
        int repeated = Files.readAllLines(lab.file("finished.log")).size() - evaluations;
        out().printf(
                        "Stored %s; lost or changed after their commit %s; doubled %s; designs equal to an undisturbed run's: %s%n",
                        designs.size(), lost, doubled, same);
        out().printf("Simulations repeated because their worker died or was silent before delivering: %s%n", repeated);
        if (lost > 0 || doubled > 0 || !same) {
            throw CommandFailure.failed("The soak failed.");
        }
    }
}
