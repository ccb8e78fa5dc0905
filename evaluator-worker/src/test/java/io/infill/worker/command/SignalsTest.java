package io.infill.worker.command;

import static org.assertj.core.api.Assertions.assertThat;

import io.infill.worker.evaluator.Outcome;
import io.infill.worker.process.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each worker is a JVM of its own, in a process group of its own, so that a signal reaches nothing else. */
class SignalsTest extends CommandFixture {
    private static final String SOLVER = """
            trap '%s' TERM INT HUP
            echo drag = 0.011; : > started
            until [ -f converged ]; do sleep 0.05; done
            echo drag = 1.0
            """;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            everyone | TERM | true  | exit 0 | Retry
            everyone | TERM | false | exit 1 | Retry
            everyone | TERM | true  | :      | Retry
            group    | INT  | false | exit 0 | Retry
            group    | HUP  | false | exit 0 | Retry
            group    | INT  | true  | exit 0 | {drag=1.0}
            worker   | TERM | false | exit 0 | {drag=1.0}
            """)
    void runCountsOnlyIfNoSignalReachedIt(String target, String signal, boolean setsid, String trap, String verdict)
            throws IOException, InterruptedException {
        script(SOLVER.formatted(trap), "");
        Process worker = startWorker(setsid);
        try {
            while (Files.notExists(home.resolve("started")) && worker.isAlive()) {
                Thread.sleep(20);
            }
            Stream<Long> ids = switch (target) {
                case "group" -> Stream.of(-worker.pid());
                case "worker" -> Stream.of(worker.pid());
                default -> Stream.concat(worker.descendants().map(ProcessHandle::pid), Stream.of(worker.pid()));
            };
            String all = String.join(" ", ids.map(String::valueOf).toList());
            new ProcessBuilder("sh", "-c", "kill -" + signal + " " + all)
                    .start()
                    .waitFor();
            if (!verdict.equals("Retry")) {
                Files.createFile(home.resolve("converged"));
            }
            worker.waitFor();
            assertThat(written("verdict")).isEqualTo(verdict);
        } finally {
            worker.destroyForcibly();
        }
    }

    private Process startWorker(boolean setsid) throws IOException {
        Path programs = Files.createDirectory(home.resolve("programs"));
        for (String name : setsid ? List.of("sh", "sleep", "setsid") : List.of("sh", "sleep")) {
            Files.copy(Programs.find(name).orElseThrow(), programs.resolve(name));
        }
        return new ProcessBuilder(
                        "setsid",
                        "env",
                        "--default-signal",
                        "PATH=" + programs,
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        SignalsTest.class.getName())
                .directory(home.toFile())
                .start();
    }

    /** A worker that drains on a signal. */
    public static void main(String[] args) throws InterruptedException {
        SignalsTest fixture = new SignalsTest();
        fixture.home = Path.of("");
        Thread slot = new Thread(() -> {
            try {
                Outcome outcome = fixture.configured("'command': 'sh run.sh'").evaluate(TASK);
                Files.writeString(
                        Path.of("verdict"),
                        outcome instanceof Outcome.Success success
                                ? success.outputs().toString()
                                : outcome.getClass().getSimpleName());
            } catch (IOException | InterruptedException e) {
                throw new IllegalStateException(e);
            }
        });
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            try {
                slot.join();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }));
        slot.start();
    }
}
