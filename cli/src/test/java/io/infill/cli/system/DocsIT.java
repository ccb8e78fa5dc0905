package io.infill.cli.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the shell blocks of the manual as a reader would, against one service. */
class DocsIT {
    private static final Pattern SHELL_BLOCK = Pattern.compile("(?s)```sh\n(.*?)```");

    private static Lab lab;
    private static Map<String, String> environment;

    @BeforeAll
    static void serve(@TempDir Path folder) throws IOException {
        lab = new Lab(folder);
        Files.createSymbolicLink(lab.file("examples"), Program.ROOT.resolve("examples"));
        Program service = lab.infill("serve --data data --port 0 --grpc-port 0");
        environment = Map.of(
                "INFILL_TOKEN",
                Lab.TOKEN,
                "INFILL_URL",
                service.awaitOutput("at (http://\\S+)"),
                "PATH",
                Program.ROOT.resolve("bin") + ":" + System.getenv("PATH"));
        lab.infill("worker --only zdt1 --service " + service.awaitOutput("--service (\\S+)"));
    }

    @AfterAll
    static void stop() {
        lab.close();
    }

    /** The first page submits the job that later ones read. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            fleet.md         | Restored 1 job
            api.md           | _number,_status
            training-data.md | Stored design 2 as failed
            commands.md      | 50/50 evaluations
            """)
    void pageRunsAsWritten(String page, String lastWords) throws IOException {
        String script = SHELL_BLOCK
                .matcher(Files.readString(Program.ROOT.resolve("docs").resolve(page)))
                .results()
                .map(block -> block.group(1))
                .collect(Collectors.joining());

        assertThat(lab.start(environment, List.of("sh", "-ec", script)).exits(0))
                .contains(lastWords);
    }
}
