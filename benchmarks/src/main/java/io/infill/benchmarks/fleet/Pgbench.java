package io.infill.benchmarks.fleet;

import io.infill.extension.command.CommandFailure;
import io.infill.rig.Lab;
import io.infill.service.store.queue.Claims;
import io.infill.service.store.queue.LeaseHolder;
import io.infill.service.store.queue.ResultStore;
import io.infill.service.store.queue.WorkerStore;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Runs the service's own claim and store statements under pgbench, on a copy of a finished job's designs. */
final class Pgbench {
    private static final int CLIENTS = 2;
    private static final int DESIGNS = 40_000;
    private static final int MOST_ROUNDS = 2500;
    private static final String RESULT = """
            json_build_object('ticket', ticket, 'status', 'ok', 'outputs', concat('{"f1"', chr(58), random(), ',"f2"', chr(58), random(), '}'),
                'objectives', ARRAY[random(), random()], 'constraints', '{}'::float8[], 'violation', 0, 'role', 'counts', 'worker', 'pgbench', 'version', '1', 'seconds', random())""";

    private final Lab lab;
    private final long job;
    private final UUID session = UUID.randomUUID();

    Pgbench(Lab lab, String modelJob) {
        this.lab = lab;
        JdbcClient sql = lab.database().sql();
        sql.sql("UPDATE job SET state = 'cancelled' WHERE state = 'running'").update();
        job = sql.sql(
                        "INSERT INTO job (name, evaluator, spec, seed, budget, state) SELECT name, 'bare', spec, seed, budget, 'running' FROM job WHERE id = "
                                + modelJob + " RETURNING id")
                .query(Long.class)
                .single();
        sql.sql("""
                WITH copied AS (
                    INSERT INTO evaluation (job_id, number, ticket, source, status, variables)
                    SELECT %s, number, overlay(ticket::text PLACING '%04x' FROM 1)::uuid, source, 'pending', variables FROM evaluation WHERE job_id = %s AND number <= %s
                    RETURNING ticket, job_id, number)
                INSERT INTO queue (ticket, job_id, number) SELECT * FROM copied
                """.formatted(job, job, modelJob, DESIGNS)).update();
        new WorkerStore(sql)
                .join(
                        new LeaseHolder("pgbench", "pgbench", session),
                        1,
                        Map.of("bare", "1"),
                        0,
                        false,
                        Duration.ofHours(1));
        sql.sql("VACUUM ANALYZE").update();
    }

    double designsASecond(int designsAStatement) throws IOException, InterruptedException {
        // The claim's rows become the store's argument inside the server, as pgbench cannot build it.
        String claim = Claims.CLAIM
                        .replace(")\nUPDATE queue q", "), claimed AS (UPDATE queue q")
                        .replace(
                                ":workers",
                                "'{" + String.join(",", Collections.nCopies(designsAStatement, "pgbench")) + "}'")
                        .replace(":sessions", "'{" + session + "}'")
                        .replace(":evaluators", "'{bare}'")
                        .replace(":versions", "'{1}'")
                        .replace(":protocol", "0")
                        .replace(":finished", "'{}'")
                        .replace(":suspect", "false")
                + ") SELECT json_agg(" + RESULT + ") AS rows FROM claimed \\gset\n";
        Path script = Files.writeString(
                lab.file("claim-and-store.sql"),
                claim + ResultStore.STORE.replace(":job", Long.toString(job)).replace(":patience", "'0'") + ";\n");
        int rounds = Math.min(MOST_ROUNDS, DESIGNS / CLIENTS / designsAStatement);
        ProcessBuilder builder = new ProcessBuilder(
                        "pgbench",
                        "-n",
                        "-M",
                        "prepared",
                        "-c",
                        "" + CLIENTS,
                        "-j",
                        "" + CLIENTS,
                        "-t",
                        "" + rounds,
                        "-f",
                        script.toString(),
                        "-U",
                        String.valueOf(lab.database().address().user()),
                        lab.database().address().url().substring("jdbc:".length()))
                .redirectErrorStream(true);
        builder.environment()
                .putAll(Map.of(
                        "PGPASSWORD",
                        String.valueOf(lab.database().address().password()),
                        "PGOPTIONS",
                        "-c jit=off -c plan_cache_mode=force_generic_plan -c random_page_cost=1"));
        Process pgbench = builder.start();
        String output = new String(pgbench.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        Matcher rate = Pattern.compile("tps = ([\\d.]+)").matcher(output);
        double stored =
                lab.database().number("SELECT count(*) FROM evaluation WHERE status = 'ok' AND job_id = " + job);
        if (pgbench.waitFor() != 0 || !rate.find() || (int) stored != rounds * CLIENTS * designsAStatement) {
            throw CommandFailure.failed("pgbench stored " + stored + " results and said: " + output);
        }
        return Double.parseDouble(rate.group(1)) * designsAStatement;
    }
}
