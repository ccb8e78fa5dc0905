package io.infill.worker.command;

import static org.assertj.core.api.Assertions.assertThat;

import io.infill.worker.evaluator.Evaluator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SimulatorVersionTest extends CommandFixture {
    private static final String ALL = """
            'command': ['sh', 'run.sh', 'deck.inp', 'run.log', '--then=post.py'], 'templates': 'deck.inp.template',
            'files': ['mesh', 'large.bin'], 'results': 'out.txt'""";

    @BeforeEach
    void writeFiles() throws IOException {
        Files.createDirectory(home.resolve("mesh"));
        for (String name : new String[] {"run.sh", "post.py", "deck.inp.template", "mesh/wing.msh"}) {
            Files.writeString(home.resolve(name), "# " + name + "\n");
        }
        Files.write(home.resolve("large.bin"), new byte[2 << 20]);
    }

    @ParameterizedTest
    @ValueSource(strings = {"run.sh", "post.py", "deck.inp.template", "mesh/wing.msh", "large.bin"})
    void changedFileIsNamed(String name) throws IOException {
        Evaluator before = configured(ALL);
        String version = before.version();
        Map<String, String> parts = before.versionParts();

        Files.writeString(home.resolve(name), "more", StandardOpenOption.APPEND);

        Evaluator after = configured(ALL);
        assertThat(after.continues(version)).isFalse();
        assertThat(parts.keySet())
                .filteredOn(part -> !parts.get(part).equals(after.versionParts().get(part)))
                .containsExactly(name);
    }

    @Test
    void movingTheFolderOrRunningByHandIsNoChange(@TempDir Path elsewhere) throws IOException {
        Evaluator before = configured(ALL);
        String version = before.version();
        Map<String, String> parts = before.versionParts();

        home = Files.move(home, elsewhere.resolve("moved"));
        Files.writeString(home.resolve("deck.inp"), "filled in");
        Files.writeString(home.resolve("run.log"), "done");

        Evaluator after = configured(ALL + ", 'time_limit': 5");
        assertThat(after.version()).isEqualTo(version);
        assertThat(after.versionParts()).isEqualTo(parts);
    }

    @Test
    void otherOutputRuleIsAChange() {
        assertThat(configured(ALL.replace("out.txt", "other.txt")).version())
                .isNotEqualTo(configured(ALL).version());
    }

    @Test
    void scriptThatIsEditedWhileTheWorkerRunsIsAChange() throws IOException {
        Evaluator running = configured(ALL);
        String version = running.version();

        Files.writeString(home.resolve("run.sh"), "echo drag = 2");

        assertThat(running.version())
                .isNotEqualTo(version)
                .isEqualTo(configured(ALL).version());
    }

    /** These versions are stored with the results of the first release. */
    @Test
    void storedVersionsStillHold() {
        String entry = "'command': 'sh run.sh', 'templates': 'deck.inp.template', 'environment': {'N': 2}";

        assertThat(configured(entry).version()).isEqualTo("4f653a68");
        assertThat(configured(ALL).continues("618cf478")).isTrue();
    }
}
