package io.infill.cli.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.infill.cli.client.ServiceClient;
import io.infill.extension.command.CommandFailure;
import io.infill.job.JobFile;
import io.infill.job.rest.JobView;
import io.infill.rig.Lab;
import io.infill.rig.LabDatabase;
import io.infill.rig.Program;
import io.infill.rig.Replica;
import io.infill.rig.Undisturbed;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.simple.JdbcClient;

/** What the fault tests share: one PostgreSQL with 20 connections, replicas and workers as processes, and the verdict. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class Fleet {
    static final int BUDGET = 24;
    static final String LEASE = "--lease 4s";

    Lab lab;
    LabDatabase database;
    JdbcClient sql;
    List<Replica> replicas;
    String evaluator;
    private int evaluators;
    private final List<Program> workers = new ArrayList<>();

    abstract int replicaCount();

    List<Replica> startReplicas() {
        return Stream.generate(() -> new Replica(lab, LEASE))
                .limit(replicaCount())
                .toList();
    }

    @BeforeAll
    void startOnAnEmptyDatabase(@TempDir Path folder) {
        lab = new Lab(folder);
        database = lab.database();
        sql = database.sql();
        replicas = startReplicas();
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
    }

    Replica first() {
        return replicas.get(0);
    }

    static ServiceClient client(Replica replica) {
        return new ServiceClient(replica.url(), Lab.TOKEN, Optional.empty());
    }

    static String submit(Replica replica, String job) {
        return client(replica).submit(JobFile.restore(job), false).id();
    }

    static JobView awaitJob(Replica replica, String id, Predicate<JobView> condition) {
        ServiceClient client = client(replica);
        return await().atMost(Program.PATIENCE)
                .pollInterval(Duration.ofMillis(100))
                .ignoreException(CommandFailure.class)
                .until(() -> client.job(id), condition);
    }

    String submit() {
        return submit(first(), Lab.job(evaluator, BUDGET));
    }

    Program worker(String name, int slots) {
        return worker(name, slots, "./simulate");
    }

    /** Starts a worker that knows every replica, and waits until it has joined one. */
    Program worker(String name, int slots, String command) {
        String addresses = Replica.addresses(replicas);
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
        return database.count(from);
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
