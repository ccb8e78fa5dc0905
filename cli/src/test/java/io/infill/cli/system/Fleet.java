package io.infill.cli.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.infill.db.DataFolder;
import io.infill.db.DatabaseAddress;
import io.infill.db.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** What the fault tests share: one PostgreSQL with 20 connections, replicas and workers as processes, and the verdict. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class Fleet {
    static final int BUDGET = 24;

    Lab lab;
    EmbeddedPostgres postgres;
    JdbcClient sql;
    List<Replica> replicas;
    String evaluator;
    private int evaluators;
    private final List<Program> workers = new ArrayList<>();

    abstract int replicaCount();

    @BeforeAll
    void startOnAnEmptyDatabase(@TempDir Path folder) throws IOException {
        lab = new Lab(folder);
        postgres = EmbeddedPostgres.start(DataFolder.tryLock(folder).orElseThrow());
        DatabaseAddress address = postgres.address();
        sql = JdbcClient.create(new DriverManagerDataSource(address.url(), address.user(), address.password()));
        replicas = Stream.generate(() -> new Replica(lab, address))
                .limit(replicaCount())
                .toList();
        replicas.forEach(Replica::ready);
    }

    @BeforeEach
    void newEvaluator() {
        evaluator = "sim" + ++evaluators;
        lab.write("started.log", "");
        lab.write("finished.log", "");
    }

    @AfterEach
    void stopWorkers() {
        lab.hold(false);
        workers.forEach(Program::kill);
        workers.clear();
    }

    @AfterAll
    void stopAll() {
        lab.close();
        postgres.close();
    }

    Replica first() {
        return replicas.get(0);
    }

    String submit() {
        return first().submit(Lab.job(evaluator, BUDGET));
    }

    Program worker(String name, int slots) {
        return worker(name, slots, "./simulate");
    }

    /** Starts a worker that knows every replica, and waits until it has joined one. */
    Program worker(String name, int slots, String command) {
        String addresses = replicas.stream().map(Replica::address).collect(Collectors.joining(","));
        Program worker = lab.infill("worker --service %s --name %s --slots %s --only %s --evaluator %4$s -- %s"
                .formatted(addresses, name, slots, evaluator, command));
        workers.add(worker);
        Lab.until(() -> count("infill.worker WHERE name = '" + name + "' AND evaluators[1] = '" + evaluator + "'") > 0
                || !worker.alive());
        return worker;
    }

    /** Submits the job with its first simulations running and unable to finish. */
    String submitHeld(int running) {
        lab.hold(true);
        String id = submit();
        Lab.until(() -> lab.livingSimulators().size() == running);
        return id;
    }

    int count(String from) {
        return sql.sql("SELECT count(*) FROM " + from).query(Integer.class).single();
    }

    List<String> designs(String id) {
        return sql.sql("SELECT variables FROM infill.evaluation WHERE status = 'ok' AND job_id = " + id
                        + " ORDER BY number")
                .query(String.class)
                .list();
    }

    /** The budget is spent exactly, on the designs of an undisturbed run, and nothing is left running. */
    void assertUnharmed(String id) {
        Lab.until(() -> count("infill.job WHERE ended_at IS NOT NULL AND id = " + id) == 1);
        assertThat(designs(id)).isEqualTo(Undisturbed.designs(Lab.job(evaluator, BUDGET)));
        assertThat(count("infill.queue WHERE job_id = " + id)).isZero();
        Lab.until(() -> lab.livingSimulators().isEmpty());
    }

    void assertNothingWasSimulatedTwice() {
        assertThat(lab.lines("finished.log")).hasSize(BUDGET).doesNotHaveDuplicates();
    }
}
