package io.infill.worker.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class SignalWitnessTest {
    @Test
    void signalThatComesAfterTheSimulatorHasGoneCountsForThatRunAlone() throws IOException {
        SignalWitness witness = SignalWitness.fromNowOn();
        assertThat(witness.seesSignalWithin(Duration.ZERO)).isFalse();

        CompletableFuture<Void> scheduler = CompletableFuture.runAsync(
                () -> ProcessHandle.current().children().forEach(ProcessHandle::destroy),
                CompletableFuture.delayedExecutor(100, TimeUnit.MILLISECONDS));
        Thread.currentThread().interrupt();

        assertThat(witness.seesSignalWithin(Duration.ofMinutes(1))).isTrue();
        assertThat(Thread.interrupted()).isTrue();
        scheduler.join();
        assertThat(SignalWitness.fromNowOn().sawSignal()).isFalse();
    }
}
