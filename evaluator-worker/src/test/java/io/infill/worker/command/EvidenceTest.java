package io.infill.worker.command;

import static org.assertj.core.api.Assertions.assertThat;

import io.infill.text.DataUrls;
import io.infill.worker.evaluator.Evaluator;
import io.infill.worker.evaluator.Outcome;
import io.infill.worker.evidence.RunFolders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EvidenceTest extends CommandFixture {
    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '~', textBlock = """
            printf ' *ERROR in mesh:\\n   node 1\\n\\nDone\\n'      @ *ERROR in mesh: node 1
            echo 'error = 1e-3'; echo tangled >&2                  @ tangled
            echo 'Error: no licence'; echo 'Note: bye' >&2         @ Error: no licence | Note: bye
            echo 'Solver diverged'; echo 'CPU time 2'              @ Solver diverged
            echo 'mesh is tangled'; echo _____                     @ mesh is tangled
            echo banner; echo 'NO SUCH TAG' > run.log              @ (run.log) NO SUCH TAG
            python3 -c 'raise ValueError("too thin")'              @ ValueError: too thin
            """)
    void reasonQuotesTheSolver(String script, String quote) throws IOException, InterruptedException {
        assertThat(((Outcome.Failure) run(script + "; exit 1", "'logs': '*.log'")).reason())
                .isEqualTo("The command exited with status 1: " + quote);
    }

    @Test
    void missingOutputIsExplainedAndTheOthersStillCount() throws IOException, InterruptedException {
        Outcome.Success outcome =
                (Outcome.Success) run("echo 'Error: lift'; echo 'Error: drag out of interval'; echo mass = 2", "");

        assertThat(outcome.outputs()).isEqualTo(Map.of("mass", 2.0));
        assertThat(outcome.remark()).isEqualTo("The command said: Error: drag out of interval.");
    }

    @Test
    void fullDiskIsTheMachinesFault() throws IOException, InterruptedException {
        assertThat(run("LC_ALL=C cp \"$0\" /dev/full", ""))
                .isInstanceOfSatisfying(
                        Outcome.Retry.class, retry -> assertThat(retry.reason()).contains("disk is full"));
    }

    @Test
    void commandsRunInTurnUntilOneFails() throws IOException, InterruptedException {
        Files.writeString(home.resolve("mesh"), "stale");
        Files.writeString(home.resolve("make.sh"), "echo drag = 1 > $1; printf 'mass = 2'; exit 3");
        String commands = "'commands': ['sh make.sh mesh', ['cat', 'mesh']]";

        assertThat(((Outcome.Success)
                                configured(commands + ", 'accept_status': 3").evaluate(TASK))
                        .outputs())
                .isEqualTo(Map.of("drag", 1.0, "mass", 2.0));
        assertThat(((Outcome.Failure) configured(commands).evaluate(TASK)).reason())
                .startsWith("Command 1 (sh) exited with status 3");
        assertThat(written("mesh")).isEqualTo("stale");
    }

    @Test
    void smallFilesTravelAlsoWithAFailure() throws IOException, InterruptedException {
        Outcome outcome = run(
                "printf '\\211PNG\\0' > a.png; head -c 300000 /dev/zero > b.png; echo é > c.txt; ln -s \"$0\" d.txt; exit 1",
                "'attach': ['*.png', '*.txt']");

        assertThat(outcome.attachments()).isEqualTo(Map.of("a.png", "data:image/png;base64,iVBORwA=", "c.txt", "é\n"));
        assertThat(DataUrls.content("data:image/png;base64,iVBORwA=")).containsExactly(0x89, 'P', 'N', 'G', 0);
        assertThat(outcome.log()).contains("b.png (292 KiB) is not attached", "256 KiB");
    }

    @ParameterizedTest
    @CsvSource({"LAST_FAILURES, 4 5 6 7 8", "FAILURES, 2 3 4 5 6 7 8", "SUCCESSES, 1", "ALL, 1 2 3 4 5 6 7 8"})
    void chosenFoldersAreKept(RunFolders.Kept kept, String numbers) throws IOException, InterruptedException {
        String script = """
                echo $INFILL_DESIGN_NUMBER > "$INFILL_WORK_DIR/result"
                case $INFILL_DESIGN_NUMBER in 1) echo drag = 1, mass = 2 ;; 2) echo drag = nan, mass = 2 ;; *) exit 1 ;; esac""";
        Path runs = home.resolve("runs");
        Evaluator evaluator = new RunFolders(
                script(script, ""),
                kept,
                task -> runs.resolve("" + task.getNumber()),
                (design, outputs) -> true,
                line -> {});

        for (int number = 1; number <= 8; number++) {
            evaluator.evaluate(TASK.toBuilder().setNumber(number).build());
        }

        assertThat(runs.toFile().list()).containsExactlyInAnyOrder(numbers.split(" "));
        assertThat(runs.resolve(numbers.substring(0, 1)).resolve("result")).hasContent(numbers.substring(0, 1));
    }

    @Test
    void folderThatCannotBeKeptCostsNoResultAndNoFileOfTheUser() throws IOException, InterruptedException {
        Path own = Files.writeString(Files.createDirectory(home.resolve("17")).resolve("notes"), "mine");
        List<String> log = new ArrayList<>();
        Evaluator evaluator = new RunFolders(
                script("echo drag = 1", ""),
                RunFolders.Kept.ALL,
                task -> home.resolve("17"),
                (design, outputs) -> true,
                log::add);

        assertThat(evaluator.evaluate(TASK)).isInstanceOf(Outcome.Success.class);
        assertThat(log).singleElement().asString().contains("could not be kept");
        assertThat(own).hasContent("mine");
    }
}
