package io.infill.worker.fleet;

import static io.infill.worker.fleet.GatedEvaluator.NAME;
import static io.infill.worker.fleet.ScriptedService.TOKEN;
import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.InsecureServerCredentials;
import io.infill.proto.v1.Offer;
import io.infill.proto.v1.Result;
import io.infill.proto.v1.Task;
import io.infill.worker.evaluator.Evaluator;
import io.infill.worker.evaluator.Outcome;
import io.infill.worker.fleet.ScriptedService.Stream;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class WorkerTest {
    private final GatedEvaluator evaluator = new GatedEvaluator();
    private final List<String> log = new CopyOnWriteArrayList<>();
    private ScriptedService service;
    private Worker worker;
    private Stream stream;

    @BeforeEach
    void connect() throws IOException, InterruptedException {
        service = new ScriptedService(InsecureServerCredentials.create());
        worker = Worker.start(
                WorkerOptions.plain(service.address(), TOKEN, 1, "tester", log::add),
                List.of(evaluator, new Missing()));
        stream = service.welcomeNext();
    }

    @AfterEach
    void stop() {
        worker.abort();
        service.close();
    }

    @Test
    void offersOnlyWhatCanRun() {
        assertThat(stream.hello.getOffersList()).extracting(Offer::getEvaluator).containsExactly(NAME);
        assertThat(log).anyMatch(line -> line.contains("The solver is missing"));
    }

    @Test
    void resultIsResentUntilAcknowledgedAndNeverComputedTwice() throws InterruptedException {
        stream.offer(NAME, "a", "b");
        evaluator.succeed();
        Result first = stream.result();
        assertThat(first.getEvaluatorVersion()).isEqualTo("7");
        stream.drop();

        Stream second = service.welcomeNext();
        assertThat(second.hello.getWorkerId()).isEqualTo(stream.hello.getWorkerId());
        assertThat(second.hello.getRunningList()).containsExactly("b");
        assertThat(second.hello.getUndeliveredList()).containsExactly("a");
        assertThat(second.result()).isEqualTo(first);
        second.offer(NAME, "a", "b", "c");
        second.acknowledge("a");
        second.drop();

        Stream third = service.welcomeNext();
        assertThat(third.hello.getUndeliveredList()).isEmpty();
        assertThat(third.hello.getRunningList()).containsExactly("b", "c");
        assertThat(evaluator.started).containsExactly("a", "b");
    }

    @Test
    void silentServiceIsLeftAndTheResultDeliveredAfterwards() throws InterruptedException {
        stream.offer(NAME, "a");
        evaluator.started.take();
        stream.frozen = true;
        evaluator.succeed();

        service.nextStream();
        assertThat(service.welcomeNext().result().getSuccess().getOutputs(0).getValue())
                .as("sent on the stream after one that was never welcomed")
                .isEqualTo(1.5);
    }

    @Test
    void taskOfferedAgainBeforeItsRetryIsAcknowledgedStillRuns() throws InterruptedException {
        stream.offer(NAME, "a");
        evaluator.outcomes.add(new Outcome.Retry("no licence", ""));
        assertThat(stream.result().hasRetry()).isTrue();

        stream.offer(NAME, "a");
        evaluator.succeed();
        stream.acknowledge("a");

        assertThat(stream.result().hasSuccess()).isTrue();
    }

    @Test
    void cancelReleasesQueuedAndRunningTasks() throws InterruptedException {
        stream.offer(NAME, "running", "queued");
        evaluator.started.take();

        stream.cancel("queued");
        assertThat(stream.result()).isEqualTo(Results.released("queued"));
        stream.cancel("running");
        assertThat(stream.result()).isEqualTo(Results.released("running"));

        stream.offer(NAME, "next");
        evaluator.succeed();
        assertThat(stream.result().hasSuccess()).isTrue();
    }

    @Test
    void drainFinishesItsTaskAndWaitsForTheAcknowledgement() throws InterruptedException {
        stream.offer(NAME, "a");
        evaluator.started.take();
        worker.drain();
        assertThat(stream.next().hasDrain()).isTrue();
        stream.offer(NAME, "late");
        assertThat(stream.result()).isEqualTo(Results.released("late"));
        evaluator.succeed();
        assertThat(stream.result().hasSuccess()).isTrue();
        stream.drop();

        Stream second = service.welcomeNext();
        assertThat(second.hello.getDraining()).isTrue();
        assertThat(worker.await(Duration.ofMillis(100))).isFalse();
        second.acknowledge("a", "late");
        assertThat(worker.await()).isEmpty();
    }

    @Test
    void abortReleasesWhatRuns() throws InterruptedException {
        stream.offer(NAME, "a");
        evaluator.started.take();

        worker.abort();

        assertThat(stream.next().hasDrain()).isTrue();
        assertThat(stream.result()).isEqualTo(Results.released("a"));
        stream.acknowledge("a");
        assertThat(worker.await()).isEmpty();
    }

    @Test
    void resultTooLargeToSendFailsItsDesignAndNotTheStream() throws InterruptedException {
        stream.offer(NAME, "a");
        evaluator.outcomes.add(new Outcome.Success(Map.of("f".repeat(5_000_000), 1.0), Map.of(), ""));
        assertThat(stream.result().getFailure().getReason()).contains("Return fewer");
    }

    @Test
    void crashingEvaluatorCostsNoBudgetAndNoSlot() throws InterruptedException {
        stream.offer(NAME, "bug", "a");
        evaluator.outcomes.add(new Outcome.Failure("diverged\0", "é".repeat(20_000) + "!"));

        assertThat(stream.result().getRetry().getReason()).contains("a bug");
        Result failed = stream.result();
        assertThat(failed.getFailure().getReason()).isEqualTo("diverged ");
        assertThat(failed.getLogTail()).isEqualTo("é".repeat(8191) + "!");
    }

    private record Missing(String name, String version, Optional<String> unavailable) implements Evaluator {
        Missing() {
            this("missing", "1", Optional.of("The solver is missing."));
        }

        @Override
        public Optional<String> check(Task task) {
            return unavailable;
        }

        @Override
        public Outcome evaluate(Task task) {
            throw new AssertionError("It is not offered");
        }
    }
}
