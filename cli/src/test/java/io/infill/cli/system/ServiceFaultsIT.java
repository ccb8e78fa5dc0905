package io.infill.cli.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.infill.rig.Lab;
import io.infill.rig.Program;
import io.infill.rig.Replica;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Three replicas start at once on an empty database; the tests then use up the last two. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ServiceFaultsIT extends Fleet {
    @Override
    int replicaCount() {
        return 3;
    }

    @Test
    @Order(1)
    @Tag("long")
    void twoHundredJobsShareTwentyConnections() {
        assertThat(sql.sql("SHOW max_connections").query(String.class).single()).isEqualTo("20");
        String addresses = Replica.addresses(replicas);
        Program worker = lab.infill("worker --only zdt1 --slots 16 --service " + addresses);
        IntStream.range(0, 200).parallel().forEach(i -> submit(replicas.get(i % 3), Lab.job("zdt1", 12)));

        Lab.until(() -> count("infill.job WHERE evaluator = 'zdt1' AND state = 'running'") == 0);
        assertThat(client(first()).jobs())
                .filteredOn(job -> job.evaluator().equals("zdt1"))
                .hasSize(200)
                .allMatch(job -> job.counts().ok() == 12);
        assertThat(replicas).noneMatch(replica -> replica.program().output().contains("WARN"));
        worker.signal("TERM").exits(0);
    }

    @Test
    @Order(2)
    void frozenReplicaWritesNothingStaleWhenItWakes() {
        // With the others frozen, the first replica is the one that takes the job.
        List<Replica> others = replicas.subList(1, 3);
        others.forEach(replica -> replica.program().signal("STOP"));
        worker("w", 2);
        String id = submitHeld(2);
        Replica frozen = first();
        frozen.program().signal("STOP");
        others.forEach(replica -> replica.program().signal("CONT"));
        lab.hold(false);
        assertUnharmed(id);
        frozen.program().signal("CONT");

        assertThat(awaitJob(frozen, id, job -> true).counts().ok()).isEqualTo(BUDGET);
        assertUnharmed(id);
    }

    @Test
    @Order(3)
    void survivorTakesOverTheJobsAndWorkersOfDeadReplicas() {
        first().program().signal("STOP");
        worker("w", 2);
        lab.hold(true);
        String id = submit(replicas.get(1), Lab.job(evaluator, BUDGET));
        Lab.until(() -> lab.livingSimulators().size() == 2);
        replicas.subList(1, 3).forEach(replica -> replica.program().kill());
        replicas = List.of(first());
        first().program().signal("CONT");
        lab.hold(false);

        assertUnharmed(id);
    }

    /** A trigger stalls the statement, so that the kill lands in its middle. It then commits with nobody to tell. */
    @ParameterizedTest
    @Order(4)
    @CsvSource({
        "proposing, INSERT ON infill.evaluation",
        "dispatching, UPDATE ON infill.queue",
        "storing, UPDATE ON infill.evaluation"
    })
    void serviceKilledWhile(String doing, String statement) throws SQLException {
        worker("w", 2);
        String id = submitHeld(2);
        sql.sql(
                        "CREATE OR REPLACE FUNCTION infill.stall() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN PERFORM pg_advisory_xact_lock_shared(1); RETURN NEW; END'")
                .update();
        try (Connection blocker = database.address().connect();
                Statement lock = blocker.createStatement()) {
            lock.execute("SELECT pg_advisory_lock(1)");
            lock.execute("CREATE TRIGGER " + doing + " BEFORE " + statement
                    + " FOR EACH ROW EXECUTE FUNCTION infill.stall()");
            lab.hold(false);
            Lab.until(() -> count("pg_locks WHERE locktype = 'advisory' AND NOT granted") > 0);
            first().program().kill();
        }
        first().restart().ready();

        assertUnharmed(id);
        assertNothingWasSimulatedTwice();
    }

    @ParameterizedTest
    @Order(5)
    @ValueSource(strings = {"connections", "server"})
    void postgresLosesIts(String what) {
        worker("w", 2);
        String id = submitHeld(2);
        if (what.equals("server")) {
            database.crash();
        } else {
            database.dropConnections();
        }
        lab.hold(false);
        awaitJob(first(), id, job -> job.endedAt() != null);

        assertUnharmed(id);
        assertNothingWasSimulatedTwice();
    }
}
