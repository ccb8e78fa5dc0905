package io.infill.worker.command;

import static org.assertj.core.api.Assertions.assertThat;

import io.infill.proto.v1.Input;
import io.infill.proto.v1.Task;
import io.infill.worker.Tasks;
import io.infill.worker.evaluator.Evaluator;
import io.infill.worker.evaluator.Outcome;
import io.infill.worker.process.Scratch;
import io.infill.worker.process.SignalWitness;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;

/** Takes a working job and disturbs it. No run may give a wrong number. */
class DisturbedRunTest extends CommandFixture {
    private static final int ROWS = 6;
    private static final List<String> REMARKS = List.of(
            "",
            "   ",
            "WARNING: 3 elements are distorted",
            "# restarted",
            "step stress",
            "Refining the mesh at node 12");

    /** @param leftover the folder of the table that a run by hand has left; empty for none */
    private record Disturbance(
            boolean folder,
            String nest,
            String leftover,
            boolean writes,
            boolean appends,
            boolean until,
            int signalAt) {
        static Disturbance of(Random random) {
            return new Disturbance(
                    random.nextBoolean(),
                    pick(random, List.of("", "system/", "a/b c/")),
                    pick(random, List.of("", "20", "100")),
                    random.nextInt(6) > 0,
                    random.nextInt(4) == 0,
                    random.nextBoolean(),
                    random.nextInt(3) == 0 ? random.nextInt(40) : -1);
        }

        boolean isHarmless() {
            return writes && until && signalAt < 0 && !(appends && leftover.equals("20"));
        }
    }

    @Property(seed = "21", tries = 120, shrinking = ShrinkingMode.OFF)
    void runGivesTheRightNumberOrNone(@ForAll Random random) throws IOException, InterruptedException {
        Disturbance disturbance = Disturbance.of(random);
        int load = 2 + random.nextInt(90);
        Task task = Tasks.of()
                .addInputs(Input.newBuilder().setName("load").setInteger(load))
                .addNeededOutputs("peak")
                .addNeededOutputs("last")
                .build();
        try (Scratch scratch = Scratch.create()) {
            home = scratch.path();
            Outcome outcome = run(job(disturbance, random), task, disturbance.signalAt());

            Map<String, Double> right = Map.of("peak", (double) ROWS * load, "last", (double) ROWS * load);
            Map<String, Double> found = outcome instanceof Outcome.Success success ? success.outputs() : Map.of();
            assertThat(right.entrySet()).as("%s: %s", disturbance, outcome).containsAll(found.entrySet());
            if (disturbance.isHarmless()) {
                assertThat(found).as("%s: %s", disturbance, outcome).isEqualTo(right);
            }
            Statistics.collect(found.equals(right) ? "right" : outcome instanceof Outcome.Retry ? "again" : "failed");
            Statistics.coverage(seen -> List.of("right", "again", "failed")
                    .forEach(kind -> seen.check(kind).count(count -> count > 0)));
        }
    }

    /** The solver's stress rises with each row. It exits with 0 on SIGTERM, and then ends its table properly. */
    private Evaluator job(Disturbance disturbance, Random random) throws IOException {
        String deck = "case/" + disturbance.nest() + "deck";
        write(deck + ".template", "{load}\n");
        write(deck, "1\n");
        if (!disturbance.leftover().isEmpty()) {
            write("case/post/" + disturbance.leftover() + "/table", "Stresses\nstep stress\n1 999\n2 999\nDone\n");
        }
        List<String> solver = new ArrayList<>(List.of(
                "cd \"$(dirname \"$0\")\"; read load < '" + disturbance.nest() + "deck'",
                disturbance.writes() ? "mkdir -p post/20" : "exit 0",
                "exec " + (disturbance.appends() ? ">>" : ">") + " post/20/table",
                "trap 'echo Done; exit 0' TERM; echo Stresses; echo step stress"));
        for (int row = 1; row <= ROWS; row++) {
            solver.add("echo %d $((%d * load)); sleep 0.003".formatted(row, row));
            while (random.nextInt(4) == 0) {
                solver.add("echo '" + pick(random, REMARKS) + "'");
            }
        }
        write("case/solve.sh", String.join("\n", solver) + "\necho Done\n");
        String root = disturbance.folder() ? "" : "case/";
        String rule = "{'file': '%spost/*/table', 'after': 'Stresses', 'column': 2, %s'take': '%%s'}"
                .formatted(root, disturbance.until() ? "'until': 'Done', " : "");
        return configured(
                (disturbance.folder() ? "'folder': 'case'" : "'files': 'case', 'templates': '" + deck + ".template'")
                        + ", 'command': 'sh %ssolve.sh', 'outputs': {'peak': %s, 'last': %s}"
                                .formatted(root, rule.formatted("greatest"), rule.formatted("last")));
    }

    private static Outcome run(Evaluator evaluator, Task task, int signalAt) throws IOException, InterruptedException {
        if (signalAt < 0) {
            return evaluator.evaluate(task);
        }
        SignalWitness.fromNowOn();
        CompletableFuture<Void> scheduler = CompletableFuture.runAsync(
                DisturbedRunTest::signalEveryProcess,
                CompletableFuture.delayedExecutor(signalAt, TimeUnit.MILLISECONDS));
        try {
            return evaluator.evaluate(task);
        } finally {
            scheduler.join();
        }
    }

    /** The witness first, since in any other order the result would depend on how busy this machine is. */
    private static void signalEveryProcess() {
        ProcessHandle.current()
                .descendants()
                .map(process -> Map.entry(!process.info().command().orElse("").endsWith("/cat"), process))
                .sorted(Map.Entry.comparingByKey())
                .forEach(entry -> entry.getValue().destroy());
    }

    private static String pick(Random random, List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
