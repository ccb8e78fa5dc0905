package io.infill.core.auto;

import static io.infill.core.auto.Runs.BOWLS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.infill.core.api.Candidate;
import io.infill.core.api.Design;
import io.infill.core.api.Observation;
import io.infill.core.api.Optimizer;
import io.infill.core.api.Setup;
import io.infill.core.checkpoint.CheckpointWriter;
import io.infill.core.contract.Trial;
import io.infill.core.math.sampling.RandomStreams;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SchedulingTest {
    private static Optimizer told(List<Design> designs) {
        Optimizer optimizer = new Auto().start(Runs.setup(BOWLS.problem(), 10_000, 10));
        optimizer.tell(Runs.evaluated(BOWLS, designs));
        return optimizer;
    }

    /** Keeps 24 designs pending, of which a random one finishes at a time. */
    private static List<Design> runAsynchronously(boolean resuming) {
        Setup setup = new Setup(BOWLS.problem(), 80, OptionalInt.empty(), 1, Map.of());
        Optimizer optimizer = new Auto().start(setup);
        List<Design> proposed = new ArrayList<>();
        List<Design> pending = new ArrayList<>();
        List<Observation> finished = new ArrayList<>();
        while (proposed.size() < setup.budget()) {
            List<Design> next = Trial.designsOf(optimizer.ask(2, List.copyOf(pending)));
            assertThat(next).hasSize(2);
            proposed.addAll(next);
            pending.addAll(next);
            while (pending.size() > 24) {
                Design done = pending.remove(RandomStreams.of(finished.size()).nextInt(pending.size()));
                finished.add(BOWLS.evaluate(proposed.indexOf(done) + 1, done));
                optimizer.tell(List.of(finished.get(finished.size() - 1)));
            }
            if (resuming) {
                optimizer = new Auto().resume(setup, optimizer.checkpoint());
                optimizer.tell(finished);
            }
        }
        return proposed;
    }

    @Test
    void resultsMayArriveInAnyOrderWithManyPending() {
        List<Design> designs = runAsynchronously(false);
        assertThat(designs).doesNotHaveDuplicates().isEqualTo(runAsynchronously(true));
        assertThat(Runs.reached(BOWLS, designs)).isGreaterThan(0.97);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 200})
    void everyBatchIsFilled(int batch) {
        int budget = Math.max(40, 2 * batch);
        Trial trial = new Trial(new Auto(), Runs.setup(BOWLS.problem(), budget, batch), BOWLS).run();
        assertThat(trial.batchSizes()).containsOnly(batch);
        assertThat(trial.designs()).hasSize(budget).doesNotHaveDuplicates();
        assertThat(Runs.reached(BOWLS, trial.designs())).isGreaterThan(0.96);
    }

    @Test
    void theNumberOfThreadsIsIrrelevant() {
        List<List<Design>> runs = new ArrayList<>();
        for (int threads : new int[] {1, 4}) {
            ForkJoinPool pool = new ForkJoinPool(threads);
            runs.add(pool.submit(
                            () -> Runs.trial(BOWLS.problem(), 40, BOWLS).run().designs())
                    .join());
            pool.shutdown();
        }
        assertThat(runs.get(0)).isEqualTo(runs.get(1));
    }

    @ParameterizedTest
    @ValueSource(ints = {60, 100_000})
    void importedRowsReplaceTheStartingSample(int rows) {
        List<Candidate> candidates = told(Runs.spread(BOWLS, rows)).ask(10, List.of());
        assertThat(candidates).hasSize(10).allSatisfy(candidate -> {
            double[] values = BOWLS.values(candidate.design());
            assertThat(candidate.predicted()).hasSize(2);
            assertThat(candidate.predicted().get(1).mean()).isCloseTo(values[1], within(0.01));
            assertThat(candidate.predicted().get(1).deviation().orElseThrow()).isBetween(0.0, 0.01);
        });
        // On the front, the roots of the objectives sum to √0.405. The first picks may not get there from their trust
        // region.
        assertThat(candidates)
                .filteredOn(candidate -> Arrays.stream(BOWLS.values(candidate.design()))
                                .map(Math::sqrt)
                                .sum()
                        < 0.65)
                .hasSizeGreaterThanOrEqualTo(8);
    }

    @Test
    void rowsFromOneCornerDoNot() {
        List<Design> corner = Runs.spread(BOWLS, 300).stream()
                .map(design -> Arrays.stream(BOWLS.space().toUnit(design))
                        .map(x -> x / 20)
                        .toArray())
                .map(BOWLS.space()::fromUnit)
                .toList();
        assertThat(told(corner).ask(7, List.of()))
                .hasSize(7)
                .allMatch(candidate -> candidate.predicted().isEmpty());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void continuesFromACheckpointOfAnEarlierVersion(int version) {
        CheckpointWriter writer =
                new CheckpointWriter("auto", version).writeLong(3).writeInt(14);
        // The rows and round of the last fit, one output with one transform, and no failure model.
        writer.writeInt(20)
                .writeInt(1)
                .writeInt(1)
                .writeInt(1)
                .writeDoubles(new double[12])
                .writeInt(0)
                .writeDoubles(new double[0]);
        if (version >= 2) {
            writer.writeInt(20);
        }
        Optimizer optimizer = new Auto().resume(Runs.setup(BOWLS.problem(), 100, 10), writer.toBytes());
        optimizer.tell(Runs.evaluated(BOWLS, Runs.spread(BOWLS, 20)));
        assertThat(optimizer.ask(3, List.of()))
                .hasSize(3)
                .noneMatch(candidate -> candidate.predicted().isEmpty());
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 5})
    void continuesFromACheckpointWithAnEarlierKernel(int version) {
        CheckpointWriter writer = new CheckpointWriter("auto", version)
                .writeLong(3)
                .writeInt(14)
                .writeDoubles(new double[0])
                .writeInt(20);
        if (version == 4) {
            writer.writeDouble(20);
        }
        // No fits and no forecasts.
        Optimizer optimizer = new Auto()
                .resume(
                        Runs.setup(BOWLS.problem(), 100, 10),
                        writer.writeInt(0).writeInt(0).toBytes());
        optimizer.tell(Runs.evaluated(BOWLS, Runs.spread(BOWLS, 20)));
        assertThat(optimizer.ask(3, List.of()))
                .hasSize(3)
                .noneMatch(candidate -> candidate.predicted().isEmpty());
    }

    @Test
    void anInterruptedSearchStops() {
        Optimizer optimizer = told(Runs.spread(BOWLS, 60));
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> optimizer.ask(10, List.of())).isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }
}
