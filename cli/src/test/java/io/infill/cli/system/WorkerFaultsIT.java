package io.infill.cli.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.infill.job.rest.JobView;
import io.infill.rig.Lab;
import io.infill.rig.Program;
import io.infill.service.store.queue.DesignQueue;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class WorkerFaultsIT extends Fleet {
    @Override
    int replicaCount() {
        return 1;
    }

    @Test
    void killedWorkerCostsNoBudget() {
        Program doomed = worker("doomed", 3);
        String id = submitHeld(3);
        doomed.kill();
        Lab.until(() -> lab.livingSimulators().isEmpty());
        lab.hold(false);
        worker("heir", 2);

        assertUnharmed(id);
        assertThat(count("infill.setback WHERE kind = 'lost' AND job_id = " + id))
                .isEqualTo(3);
    }

    @Test
    void workerFrozenPastItsLeaseStillDelivers() {
        Program frozen = worker("frozen", 4);
        String id = submitHeld(4);
        frozen.signal("STOP");
        lab.hold(false);
        awaitJob(first(), id, job -> job.counts().running() == 0);
        frozen.signal("CONT");

        assertUnharmed(id);
        assertNothingWasSimulatedTwice();
    }

    @Test
    void lateResultOfAFrozenWorkerIsNotStoredTwice() {
        Program frozen = worker("frozen", 4);
        String id = submitHeld(4);
        frozen.signal("STOP");
        lab.hold(false);
        worker("heir", 2);
        assertUnharmed(id);
        frozen.signal("CONT").signal("TERM").exits(0);

        assertUnharmed(id);
        assertThat(count("infill.evaluation WHERE worker = 'heir' AND job_id = " + id))
                .isEqualTo(BUDGET);
    }

    @Test
    void designThatKillsItsWorkersFailsAloneAfterBoundedAttempts() {
        lab.write("poisonous", """
                design=$(cat)
                case $design in *0.123456*) sleep 0.3; kill -9 "$(cat worker.pid)"; exit 1 ;; esac
                sleep 0.5
                echo "$design" | ./simulate
                """);
        lab.write("worker.pid", "");
        String id = submit(
                first(), Lab.job(evaluator, 12) + "start: [{x1: 0.123456, x2: 0}, {x1: 0.5, x2: 0}, {x1: 0.7, x2: 0}]");
        int started = 0;
        while (client(first()).job(id).endedAt() == null) {
            Program worker = lab.infill("worker --service " + first().address() + " --slots 4 --only " + evaluator
                    + " --evaluator " + evaluator + " -- sh poisonous");
            lab.write("worker.pid", Long.toString(worker.pid()));
            started++;
            Lab.until(() -> !worker.alive() || client(first()).job(id).endedAt() != null);
            worker.kill();
        }

        assertThat(started).isEqualTo(DesignQueue.MAX_ATTEMPTS + 1);
        assertThat(client(first()).job(id).counts()).isEqualTo(new JobView.Counts(11, 1, 0, 0, 0, 0, 0));
        assertThat(client(first()).evaluation(id, 1).evaluation().reason()).startsWith("Worker lost 5 times");
    }

    @Test
    void brokenWorkerIsSetAsideAndBurnsNoBudget() {
        Program broken = worker("broken", 8, "false");
        worker("sound", 1);
        String id = submit();

        assertUnharmed(id);
        broken.awaitOutput("other workers solve");
        assertThat(lab.infill("workers --url " + first().url()).exits(0))
                .containsPattern("broken .* set aside for " + evaluator);
    }

    @Test
    void sigtermLetsRunningSimulationsFinish() {
        Program leaving = worker("leaving", 2);
        String id = submitHeld(2);
        leaving.signal("TERM");
        Lab.until(() -> count("infill.worker WHERE name = 'leaving' AND draining") == 1);
        lab.hold(false);
        leaving.exits(0);
        assertThat(client(first()).job(id).counts().ok()).isEqualTo(2);
        worker("heir", 2);

        assertUnharmed(id);
        assertNothingWasSimulatedTwice();
    }

    @Test
    void preemptionThatSignalsSimulatorsTooFailsNoDesign() {
        Program preempted = worker("preempted", 2);
        String id = submitHeld(2);
        lab.livingSimulators().forEach(ProcessHandle::destroy);
        preempted.signal("TERM").exits(0);
        lab.hold(false);
        worker("heir", 2);

        assertUnharmed(id);
    }

    /** The worker is started as on a cluster: under nohup, for a host with an underscore, with a blank in a path. */
    @Test
    void spooledResultsOutliveAWorkerThatEndsWhileTheServiceIsAway() {
        lab.write("our hosts", "127.0.0.1 head_node\n");
        String arguments =
                "worker --slots 2 --spool spool --service %s --only %s --evaluator %2$s --name %%s -- ./simulate"
                        .formatted(first().address().replace("127.0.0.1", "head_node"), evaluator);
        Map<String, String> environment =
                Map.of("INFILL_TOKEN", Lab.TOKEN, "INFILL_JAVA_OPTS", "-Xmx256m -Djdk.net.hosts.file='our hosts'");
        Program doomed = lab.infill(List.of("nohup"), environment, arguments.formatted("doomed"));
        String id = submitHeld(2);
        doomed.signal("HUP");
        first().program().signal("STOP");
        lab.hold(false);
        Lab.until(() -> lab.file("spool").toFile().list((folder, name) -> name.endsWith(".result")).length == 2);
        doomed.kill();
        assertThat(doomed.output()).doesNotContain("leaving");
        // A frozen service would still read what lies in its socket.
        first().program().kill();
        first().restart().ready();

        Program heir = lab.infill(List.of(), environment, arguments.formatted("heir"));
        assertUnharmed(id);
        assertNothingWasSimulatedTwice();
        assertThat(count("evaluation WHERE worker = 'doomed' AND job_id = " + id))
                .isEqualTo(2);
        heir.signal("TERM").exits(0);
        lab.infill(
                        List.of(),
                        environment,
                        "status " + id + " --url " + first().url().replace("127.0.0.1", "head_node"))
                .exits(0);
        assertThat(lab.file("spool")).isEmptyDirectory();
    }

    @Test
    void cancelEndsRunningSimulations() {
        worker("busy", 2);
        String id = submitHeld(2);

        assertThat(lab.infill("cancel " + id + " --url " + first().url()).exits(0))
                .contains("cancelled");
        Lab.until(() -> lab.livingSimulators().isEmpty());
        assertThat(client(first()).job(id).counts().spent()).isZero();
    }

    @Test
    void workerPastItsTimeFinishesWhatItHoldsAndLeaves() {
        lab.hold(true);
        String id = submit();
        Program timed =
                lab.infill("worker --drain-after 5s --slots 2 --service %s --only %s --evaluator %2$s -- ./simulate"
                        .formatted(first().address(), evaluator));
        Lab.until(() -> lab.livingSimulators().size() == 2);
        timed.awaitOutput("Taking no more work");
        lab.hold(false);
        timed.exits(0);

        assertThat(client(first()).job(id).counts().ok()).isEqualTo(2);
    }
}
