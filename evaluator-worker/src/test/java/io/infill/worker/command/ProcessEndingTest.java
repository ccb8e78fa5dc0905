package io.infill.worker.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.infill.worker.evaluator.Evaluator;
import io.infill.worker.evaluator.Inputs;
import io.infill.worker.evaluator.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;

class ProcessEndingTest extends CommandFixture {
    /** An orphan with no environment, and one in a session of its own that ignores SIGTERM. */
    private static final String FAMILY = """
            (env -i sleep 300 & echo $! >> "$TEST/starting")
            (trap '' TERM; setsid sleep 300 & echo $! >> "$TEST/starting")
            echo $$ >> "$TEST/starting"
            echo "$INFILL_WORK_DIR" > "$TEST/scratch"
            env > "$TEST/environment"
            mv "$TEST/starting" "$TEST/pids"
            """;

    @Test
    void timeLimitEndsTheWholeTree() throws IOException, InterruptedException {
        assertThat(run(FAMILY + "echo meshing; sleep 300", "'time_limit': '1.5s'"))
                .extracting(
                        outcome -> ((Outcome.Failure) outcome).reason(),
                        outcome -> outcome.log().contains("meshing"))
                .containsExactly("The command ran past its time limit of 1.5s.", true);
        awaitTheFamilysEnd();
    }

    @Test
    void interruptEndsTheWholeTree() throws IOException, InterruptedException {
        Evaluator evaluator = script(FAMILY + "sleep 300", "");
        FutureTask<Outcome> evaluation = new FutureTask<>(() -> evaluator.evaluate(TASK));
        Thread slot = new Thread(evaluation);
        slot.start();
        awaitTheFamily();

        slot.interrupt();

        assertThatThrownBy(evaluation::get).hasCauseInstanceOf(InterruptedException.class);
        awaitTheFamilysEnd();
    }

    @Test
    void childrenThatHoldTheOutputOpenDoNotHoldUpTheResult() throws IOException, InterruptedException {
        assertThat(((Outcome.Success) run(FAMILY + "printf 'drag = 1'; sleep 0.1", "")).outputs())
                .containsEntry("drag", 1.0);
        awaitTheFamilysEnd();
    }

    @Test
    void solverThatWasLeftRunningIsNamed() throws IOException, InterruptedException {
        String launcher = """
                sleep 300 > log 2>&1 &
                until grep -q sleep /proc/$!/comm; do :; done
                echo drag = 1 > out
                """;

        assertThat(run(launcher, "'results': 'out'").log()).contains("left sleep running");
        assertThat(run(launcher + "kill $!; wait", "'results': 'out'").log()).doesNotContain("running");
    }

    @Test
    void killedWorkerLeavesNothingBehindAndItsChildrenSawNoSecrets() throws IOException, InterruptedException {
        // The script kills the worker itself, so that it dies as early as it can.
        script(FAMILY + "kill -KILL $PPID; sleep 300", "");
        ProcessBuilder builder = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                ProcessEndingTest.class.getName());
        for (String name : new String[] {"INFILL_TOKEN", "INFILL_WORKER_TOKEN", "INFILL_DATABASE", "PGPASSWORD"}) {
            builder.environment().put(name, "s3cret");
        }
        builder.environment().put("LICENCE_SERVER", "kept");

        assertThat(builder.directory(home.toFile()).start().waitFor()).isEqualTo(137);

        awaitTheFamilysEnd();
        while (Files.exists(Path.of(written("scratch").strip()))) {
            Thread.sleep(20);
        }
        assertThat(written("environment").lines().filter(line -> line.matches(".*=(s3cret|kept)")))
                .containsExactly("LICENCE_SERVER=kept");
    }

    /** The worker that is killed. */
    public static void main(String[] args) throws InterruptedException {
        new CommandEvaluator("sim", Inputs.settings("{\"command\": \"sh run.sh\"}"), Path.of("")).evaluate(TASK);
    }

    private void awaitTheFamily() throws InterruptedException {
        while (!Files.exists(home.resolve("pids"))) {
            Thread.sleep(20);
        }
    }

    /** A zombie has ended too, and shows no command. */
    private void awaitTheFamilysEnd() throws IOException, InterruptedException {
        assertThat(written("pids").lines()).hasSize(3);
        for (String pid : written("pids").lines().toList()) {
            while (ProcessHandle.of(Long.parseLong(pid))
                    .flatMap(process -> process.info().command())
                    .isPresent()) {
                Thread.sleep(20);
            }
        }
    }
}
