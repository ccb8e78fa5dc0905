package io.infill.worker.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.infill.worker.Commands;
import io.infill.worker.evaluator.Evaluator;
import io.infill.worker.evaluator.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FolderTest extends CommandFixture {
    private static final String ENTRY = "'folder': 'case', 'command': './Allrun notes'";

    @BeforeEach
    void writeCase() throws IOException {
        write("case/system/dict.template", "drag = {ribs}\n");
        write("case/system/dict", "drag = 1\n");
        write("case/0/dict.template", "mass = {span}\n");
        write("case/Allrun", "#!/bin/sh\ncat system/dict 0/dict; echo \"got $1\"; rm system/*\n")
                .toFile()
                .setExecutable(true);
        write("notes", "mine");
    }

    @Test
    void runStartsInACopyWithEachTemplateFilledWhereItStands(@TempDir Path run) throws InterruptedException {
        List<String> steps = new ArrayList<>();

        Outcome.Success outcome = (Outcome.Success) configured(ENTRY).evaluate(TASK, run, steps::add);

        assertThat(outcome.outputs()).isEqualTo(Map.of("drag", 4.0, "mass", 1e-4));
        assertThat(steps).containsExactly("Filled 0/dict", "Filled system/dict", "Running ./Allrun notes");
        assertThat(run.resolve("notes")).doesNotExist();
        assertThat(home.resolve("case/system/dict")).hasContent("drag = 1");
    }

    @Test
    void programMayBeATemplate() throws IOException, InterruptedException {
        write("case/solve.template", "#!/bin/sh\necho drag = {ribs}\n").toFile().setExecutable(true);

        assertThat(outputs("'folder': 'case', 'command': './solve'")).containsEntry("drag", 4.0);
    }

    @Test
    void dakotaDriverIsTheRunsCopy() throws IOException, InterruptedException {
        write("case/driver", "#!/bin/sh\ncut -d= -f2 \"$(dirname $0)/system/dict\" 0/dict > $2\n")
                .toFile()
                .setExecutable(true);

        assertThat(outputs("'folder': 'case', 'command': 'driver', 'dakota': true"))
                .containsEntry("drag", 4.0);
    }

    @Test
    void versionFollowsWhatARunStartsWith() throws IOException {
        String version = configured(ENTRY).version();
        write("case/system/dict", "drag = 2\n");
        write("notes", "changed");
        Files.move(home.resolve("case"), home.resolve("renamed"));
        Evaluator renamed = configured(ENTRY.replace("case", "renamed"));
        assertThat(renamed.version()).isEqualTo(version);

        Files.move(home.resolve("renamed/0"), home.resolve("renamed/1"));
        Evaluator moved = configured(ENTRY.replace("case", "renamed"));
        String before = moved.version();
        assertThat(before).isNotEqualTo(version);
        write("renamed/Allrun", "#!/bin/sh\n");
        assertThat(moved.version()).isNotEqualTo(before);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            'folder': 'notes', 'command': 'true'                  | there is no folder
            'folder': '/', 'command': 'true'                      | where the runs' copies of it are made
            'folder': 'case', 'command': 'Allrun'                 | Write ./Allrun
            'folder': 'case', 'command': 'sh beside.sh'           | there is no file beside.sh in
            'folder': 'case', 'command': '../beside.sh'           | give its absolute path
            'folder': 'case', 'command': 'true', 'files': 'case/0' | both be named 0
            """)
    void mistakeIsRefusedAtStartUp(String entry, String message) throws IOException {
        write("beside.sh", "").toFile().setExecutable(true);

        assertThatThrownBy(() -> configured(entry)).hasMessageContaining(message);
    }

    @Test
    void resultsMayNotGoIntoTheFolder() {
        assertThatThrownBy(() -> Commands.requireNotCopied(configured(ENTRY), "--out", home.resolve("case/results")))
                .hasMessageContaining("which every run copies");
    }

    @Test
    void listedTemplateInACopiedFolderIsFilledWhereItStands() throws InterruptedException {
        String both = "'files': 'case', 'templates': ['case/system/dict.template', 'case/0/dict.template'], ";
        String one = "'files': 'case', 'templates': 'case/system/dict.template', ";

        assertThat(outputs(both + "'command': 'cat case/system/dict case/0/dict'"))
                .isEqualTo(Map.of("drag", 4.0, "mass", 1e-4));
        assertThat(outputs(one + "'commands': ['mv dict case/system/', 'cat case/system/dict']"))
                .containsEntry("drag", 4.0);
        assertThat(configured(one + "'command': 'true'").warnings(TASK, Map.of()))
                .anyMatch(warning -> warning.startsWith("case/0/dict.template is copied unfilled"));
    }

    @Test
    void warnsOfATemplateWithAnotherEnding() throws IOException {
        write("case/system/mesh.tpl", "{ribs}");

        assertThat(configured(ENTRY).warnings(TASK, Map.of()))
                .anyMatch(warning -> warning.startsWith("system/mesh.tpl is copied unfilled"));
    }

    @Test
    void warnsOfEachDefaultValueInDakotasStyle() throws IOException {
        write("case/bar.template", "{ribs=1} {L = 10.0}\n{a==b}" + "{c=1}".repeat(8) + "{last=2}");

        assertThat(String.join("\n", configured(ENTRY).warnings(TASK, Map.of())))
                .contains("{ribs=1} stays unfilled", "{L = 10.0} stays unfilled", "give L its value", "{last=2}")
                .doesNotContain("a==b");
    }
}
