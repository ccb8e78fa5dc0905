package io.infill.worker.command;

import static org.assertj.core.api.Assertions.assertThat;

import io.infill.worker.evaluator.Outcome;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NamedFilesTest extends CommandFixture {
    private final Map<String, String> own = new LinkedHashMap<>();

    @BeforeEach
    void writeOwnFiles() throws IOException {
        home = home.resolve("study");
        own.put("in.template", "drag = {ribs}\n");
        own.put("in", "drag = 1\n");
        own.put("result.dat", "drag = 1\n");
        own.put("log", "from a run by hand\n");
        own.put("../shared.dat", "drag = 4\n");
        own.put("part.geo", "Include \"lib/common.geo\";\n");
        own.put("lib/common.geo", "drag = 4\n");
        own.put("main.geo", "Include \"in\";\n");
        own.put("mesher", "#!/bin/sh\ncat \"$(dirname $1)/$(cut -d'\"' -f2 $1)\"; echo spoilt > $1\n");
        own.put("built", "#!/bin/sh\necho drag = 1\n");
        own.put("solver.sh", "cp in result.dat\n");
        own.put("model.sh", "echo drag = 1 # as in solver.sh\n");
        own.put("model.py", "import helper\n");
        own.put("helper.py", "print('drag = 4')\n");
        for (Map.Entry<String, String> file : own.entrySet()) {
            Path path = write(file.getKey(), file.getValue());
            path.toFile().setExecutable(file.getValue().startsWith("#!"));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            'rm -f log', 'sh solver.sh', 'cat result.dat'
            'rm -f ../shared.dat model.py built', 'cat in'
            'cp in log', 'cat ./log'
            'cat ../shared.dat'
            './mesher part.geo'
            'env ./mesher main.geo'
            'python3 -B model.py'
            'sed -i s/1/4/ model.sh', 'sh model.sh'
            'sed -i s/1/4/ built', './built'
            """)
    void commandsFindTheirFilesAndChangeNoneOfTheUsers(String commands) throws IOException, InterruptedException {
        assertThat(outputs("'templates': 'in.template', 'commands': [" + commands + "]"))
                .containsEntry("drag", 4.0);
        for (Map.Entry<String, String> file : own.entrySet()) {
            assertThat(written(file.getKey())).isEqualTo(file.getValue());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            'commands': ['true', 'cat result.dat']
            'commands': ['true', 'tail -n 1 ./result.dat'], 'folder': '.'
            'command': 'true result.dat', 'outputs': {'drag': {'file': '*.dat', 'after': 'drag'}}
            """)
    void leftoverThatACommandNamesIsNoResult(String entry) throws InterruptedException {
        Outcome.Success outcome = (Outcome.Success) configured(entry).evaluate(TASK);

        assertThat(outcome.outputs()).isEmpty();
        assertThat(outcome.remark()).contains("result.dat", "was copied in");
    }

    @Test
    void absolutePathIsPassedAsItIs() throws InterruptedException {
        outputs("'templates': 'in.template', 'command': 'cp in " + home.resolve("log") + "'");

        assertThat(home.resolve("log")).hasContent("drag = 4");
    }
}
