package io.infill.benchmarks.soak;

import io.infill.extension.command.BaseCommand;
import io.infill.extension.command.CommandFailure;
import io.infill.rig.Lab;
import io.infill.rig.LabDatabase;
import io.infill.rig.Undisturbed;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.springframework.dao.DataAccessException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "soak",
        description = "Runs two jobs through random faults, and checks that nothing is lost or doubled.")
public final class SoakCommand extends BaseCommand {
    private static final Duration PATIENCE = Duration.ofMinutes(10);
    private static final Duration LOOK_INTERVAL = Duration.ofMillis(200);
    private static final int REPORT_INTERVAL = 50;
    private static final String SIMULATED = "evaluation WHERE source = 'evaluated' AND status <> 'pending'";

    @Option(names = "--spacing", description = "Results for each fault, at least. Default: ${DEFAULT-VALUE}.")
    private int spacing = 8;

    @Option(names = "--faults", description = "Default: ${DEFAULT-VALUE}.")
    private int faults = 1000;

    @Option(names = "--seed", description = "Chooses the faults and the designs. Default: ${DEFAULT-VALUE}.")
    private long seed = 1;

    /** A stored result as it was first seen. */
    private record Seen(int job, int number, String content) {}

    private final List<Seen> seen = new ArrayList<>();
    private final Map<Integer, Long> revisions = new HashMap<>();

    @Override
    protected void execute() throws IOException, InterruptedException {
        // The jobs get their real budgets after the last fault, so that every fault finds them at work.
        String job = Lab.job("sim", 1_000_000)
                .replace("population: 8", "population: 48")
                .replace("batch: 4", "batch: 48")
                .replace("seed: 1", "seed: " + seed);
        try (Lab lab = Lab.forMeasuring();
                Saboteur saboteur = new Saboteur(lab, job, new Random(seed))) {
            LabDatabase database = lab.database();
            database.sql()
                    .sql(
                            "ALTER TABLE evaluation ADD CONSTRAINT some_logs_refused CHECK (number % 97 <> 0 OR log NOT LIKE 'f1%')")
                    .update();
            saboteur.keepAlive();
            long started = System.nanoTime();
            for (int fault = 1; fault <= faults; fault++) {
                awaitResults(database, (long) fault * spacing);
                saboteur.strike(() -> seen.stream()
                        .filter(result -> result.job() == JobOwner.CHANGING)
                        .map(Seen::number)
                        .toList());
                if (fault % REPORT_INTERVAL == 0) {
                    err().println(fault + " faults, " + seen.size() + " results");
                }
            }
            JobOwner owner = saboteur.owner();
            String steady = owner.endAt(JobOwner.STEADY, lastBudget(database, JobOwner.STEADY));
            owner.endAt(JobOwner.CHANGING, lastBudget(database, JobOwner.CHANGING));
            Lab.until(PATIENCE, () -> look(database) && database.count("job WHERE state = 'finished'") == 2);
            look(database);
            out().printf(
                            Locale.ROOT,
                            "%s evaluations in %s s through %s faults: %s%n",
                            seen.size(),
                            Duration.ofNanos(System.nanoTime() - started).toSeconds(),
                            faults,
                            saboteur.counts());
            judge(lab, steady, owner);
        }
    }

    /** Enough beyond what is proposed for the job not to pass it meanwhile. */
    private int lastBudget(LabDatabase database, int job) {
        Lab.until(PATIENCE, () -> look(database));
        return (int) database.number("SELECT designs - unbudgeted + 480 FROM job WHERE id = " + job);
    }

    private void awaitResults(LabDatabase database, long count) {
        Lab.until(PATIENCE, () -> {
            if (seen.size() < count) {
                Thread.sleep(LOOK_INTERVAL.toMillis());
                look(database);
            }
            return seen.size() >= count;
        });
    }

    /** Notes the results that have been committed since the last look. False if the database is down. */
    private boolean look(LabDatabase database) {
        try {
            for (int job : List.of(JobOwner.STEADY, JobOwner.CHANGING)) {
                seen.addAll(stored(database, job, revisions));
            }
            return true;
        } catch (DataAccessException down) {
            return false;
        }
    }

    /** Reads what came after the job's revision in the map, and raises that. */
    private static List<Seen> stored(LabDatabase database, int job, Map<Integer, Long> revisions) {
        return database.sql()
                .sql("SELECT number, concat(variables, outputs, worker, finished_at), revision FROM " + SIMULATED
                        + " AND job_id = ? AND revision > ?")
                .params(job, revisions.getOrDefault(job, 0L))
                .query((row, index) -> {
                    revisions.merge(job, row.getLong(3), Math::max);
                    return new Seen(job, row.getInt(1), row.getString(2));
                })
                .list();
    }

    private void judge(Lab lab, String job, JobOwner owner) {
        LabDatabase database = lab.database();
        List<Seen> kept = new ArrayList<>(stored(database, JobOwner.STEADY, new HashMap<>()));
        kept.addAll(stored(database, JobOwner.CHANGING, new HashMap<>()));
        Set<Seen> keptSet = Set.copyOf(kept);
        long lost = seen.stream().filter(result -> !keptSet.contains(result)).count();
        List<String> doubled = doubled(database, owner);
        List<String> failed = column(database, "concat(job_id, '/', number, ': ', reason)", "status = 'failed'");
        boolean same =
                column(database, "variables", "job_id = " + JobOwner.STEADY).equals(Undisturbed.designs(job));
        boolean withdrawals = column(database, "number", "withdrawn IS NOT NULL")
                .toString()
                .equals(owner.withdrawn().toString());
        out().printf(
                        "Stored %s; lost or changed after their commit %s; doubled %s; failed %s%n",
                        kept.size(), lost, doubled, failed);
        out().printf(
                        "The steady job has an undisturbed run's designs: %s; the other's withdrawals are as asked: %s%n",
                        same, withdrawals);
        out().printf(
                        "Simulations repeated, as their worker was silent or died before it could spool them: %s%n",
                        lab.lines("finished.log").size() - kept.size());
        out().printf(
                        "Failures of broken workers that others overruled: %s; results stored without their refused log: %s%n",
                        database.count("setback WHERE kind = 'doubted' AND worker = 'broken'"),
                        database.count("evaluation WHERE log LIKE 'The database refused%'"));
        if (lost > 0 || !doubled.isEmpty() || !failed.isEmpty() || !same || !withdrawals) {
            throw CommandFailure.failed("The soak failed.");
        }
    }

    /** The designs that a job has twice. A method may rightly propose again one that is withdrawn. */
    private static List<String> doubled(LabDatabase database, JobOwner owner) {
        List<String> doubled = new ArrayList<>();
        database.sql()
                .sql("SELECT job_id, min(number), array_agg(number), variables::text FROM " + SIMULATED
                        + " GROUP BY job_id, variables::text HAVING count(*) > 1")
                .query(row -> {
                    if (!owner.everWithdrew(row.getInt(1), row.getInt(2))) {
                        doubled.add(row.getInt(1) + "/" + row.getString(3) + ": " + row.getString(4));
                    }
                });
        return doubled;
    }

    private static List<String> column(LabDatabase database, String column, String condition) {
        return database.sql()
                .sql("SELECT " + column + " FROM " + SIMULATED + " AND " + condition + " ORDER BY number")
                .query((row, index) -> row.getString(1))
                .list();
    }
}
