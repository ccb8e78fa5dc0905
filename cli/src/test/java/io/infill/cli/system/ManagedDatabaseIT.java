package io.infill.cli.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.infill.cli.client.ServiceClient;
import io.infill.db.Backup;
import io.infill.db.DatabaseAddress;
import io.infill.job.JobFile;
import io.infill.rig.Lab;
import io.infill.rig.Program;
import io.infill.rig.Relay;
import io.infill.rig.Replica;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/**
 * Two replicas start at once on a database as hosts provide it: behind PgBouncer in transaction mode, with defaults
 * of its own, and with a password that came from a file. Their machine's time zone is one that PostgreSQL lacks.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ManagedDatabaseIT extends Fleet {
    private static final String DIGITS = "0.30000000000000004";

    private DatabaseAddress pooler;
    private Relay relay;

    @Override
    int replicaCount() {
        return 2;
    }

    @Override
    List<Replica> startReplicas() {
        sql.sql("ALTER DATABASE postgres SET extra_float_digits = 0").update();
        sql.sql("ALTER DATABASE postgres SET default_transaction_isolation = serializable")
                .update();
        pooler = database.behindPgBouncer();
        relay = new Relay(pooler);
        Map<String, String> machine = Map.of("TZ", "IST", "INFILL_DATABASE_PASSWORD", pooler.password() + "\r\n");
        return List.of(new Replica(lab, relay.address(), machine, LEASE), new Replica(lab, pooler, machine, LEASE));
    }

    @AfterAll
    void closeRelay() throws IOException {
        relay.close();
    }

    private String readiness(Replica replica) {
        return lab.run("curl -sS --max-time 5 " + replica.url() + "/actuator/health/readiness");
    }

    @Test
    @Order(1)
    void nothingStaysInThePoolersSessionsSoTheyMayBeRecycled() {
        assertThat(count("pg_locks WHERE locktype = 'advisory'")).isZero();
        assertThat(count("pg_tables WHERE schemaname = 'public'")).isZero();
        JdbcClient neighbour =
                JdbcClient.create(new DriverManagerDataSource(pooler.url(), pooler.user(), pooler.password()));
        for (int session = 0; session < 10; session++) {
            assertThat(neighbour.sql("SHOW search_path").query(String.class).single())
                    .doesNotContain("infill");
        }
        worker("w", 2);
        String id = submitHeld(2);
        database.dropConnections();
        lab.hold(false);
        assertUnharmed(id);
        assertNothingWasSimulatedTwice();
    }

    @Test
    @Order(2)
    void numbersKeepEveryDigit() throws IOException {
        ServiceClient client = client(first());
        String id =
                client.submit(JobFile.restore(Lab.job(evaluator, BUDGET)), true).id();
        byte[] rows = "x1,x2,f1,f2\n%s,0,%<s,1\n".formatted(DIGITS).getBytes(StandardCharsets.UTF_8);
        assertThat(client.importCsv(id, rows).imported()).isOne();
        ByteArrayOutputStream csv = new ByteArrayOutputStream();
        client.downloadCsv(id, "evaluations", csv);
        assertThat(csv.toString(StandardCharsets.UTF_8)).contains(DIGITS + ",0," + DIGITS);
        assertThat(client.importCsv(id, csv.toByteArray()).imported()).isZero();

        sql.sql("UPDATE job SET optimizer_cpu_seconds = 1.0000000000000002 WHERE id = " + id)
                .update();
        ByteArrayOutputStream backup = new ByteArrayOutputStream();
        Backup.write(pooler, backup);
        assertThat(backup.toString(StandardCharsets.UTF_8)).contains("\t1.0000000000000002\t");
    }

    @Test
    @Order(3)
    void replicaWhoseDatabaseGoesSilentSendsItsWorkersOn() {
        Program worker = worker("w", 2);
        String id = submitHeld(2);
        relay.silence(true);
        lab.hold(false);
        // The replica's statements time out after two minutes; the worker must not wait for that.
        Lab.until(Duration.ofSeconds(60), () -> count("job WHERE ended_at IS NOT NULL AND id = " + id) == 1);
        assertThat(worker.output()).contains("Connected to " + replicas.get(1).address());
        assertThat(readiness(first())).contains("DOWN");

        relay.silence(false);
        Lab.until(() -> readiness(first()).contains("UP"));
        assertUnharmed(id);
    }
}
