package io.infill.worker.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.infill.text.InvalidInputException;
import io.infill.text.document.Documents;
import io.infill.worker.Commands;
import io.infill.worker.evaluator.Evaluator;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigFileTest extends CommandFixture {
    @Test
    void valuesReachTheProgramAsWritten() throws IOException, InterruptedException {
        write("run.sh", "printf '[%s]' \"$@\" \"$A\" \"$B\" \"$C\" \"$D\" > '" + home + "/seen'");

        read("""
                command: [sh, run.sh, 1e6, 1.10, .5, null, no, ~, ' a ', '']
                environment: {A: null, B: +1., C: , D: ' b '}""").evaluate(TASK);

        assertThat(written("seen")).isEqualTo("[1e6][1.10][.5][null][no][~][ a ][][null][+1.][][ b ]");
    }

    /** Results are stored under these versions. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {command: [echo, 1e6, 1.10, .5, null, no, ' a ', ''], environment: {A: null, B: +1., C: }} | cefbe7b6
            {command: echo, accept_status: 3, outputs: {f: {after: ' x ', column: 2., until: null}}}   | e2fab7ad+70fcbab6
            {command: echo, dakota: {verbatim: yes, responses: [f, null]}, version_parts: {a: 1.10}}   | e2fab7ad+699f81e6+71c8a0e4
            {command: echo, version: 1.10}                                                             | 1.10
            """)
    void versionFollowsTheSpelling(String entry, String version) {
        assertThat(read(entry).version()).isEqualTo(version);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            time_limit: soon         | line 4, evaluators.sim.time_limit: Found 'soon', but expected a time above zero
            time_limt: 5             | line 4, evaluators.sim.time_limt: Unknown key 'time_limt'. Did you mean
            accept_status: [1, x]    | line 4, evaluators.sim.accept_status[1]: Found 'x', but expected a whole number
            dakota: maybe            | line 4, evaluators.sim.dakota: Found 'maybe', but expected true or false
            folder: gone             | line 4, evaluators.sim.folder: there is no folder
            environment: {A: [1]}    | line 4, evaluators.sim.environment.A: Found a list of 1, but expected a single
            outputs: {f: {line: 0}}  | line 4, evaluators.sim.outputs.f.line: Found '0', but expected a whole number
            """)
    void mistakeIsNamedWithItsLine(String line, String message) {
        assertThatThrownBy(() -> read("command: echo\n" + line))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith(message);
    }

    private Evaluator read(String entry) {
        return Commands.configured(Documents.read("evaluators:\n  sim:\n" + entry.indent(4)), home, name -> true)
                .get(0);
    }
}
