package io.infill.worker.command;

import static org.assertj.core.api.Assertions.assertThat;

import io.infill.worker.Tasks;
import io.infill.worker.evaluator.Outcome;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TemplateTest extends CommandFixture {
    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void deckIsUtf8WithoutAMark(String encoding) throws IOException, InterruptedException {
        Files.writeString(home.resolve("DECK.TEMPLATE"), "\uFEFF*NODE é {ribs}\n", Charset.forName(encoding));

        run("cp DECK \"$TEST/deck\"", "'templates': 'DECK.TEMPLATE'");

        assertThat(written("deck")).isEqualTo("*NODE é 4\n");
    }

    @Test
    void copyOfAReadOnlyFolderIsWritable() throws IOException, InterruptedException {
        Path mesh = Files.createDirectory(home.resolve("mesh"));
        Files.writeString(mesh.resolve("wing"), "").toFile().setReadOnly();
        mesh.toFile().setReadOnly();

        Outcome outcome = run("ls -ld mesh mesh/wing | cut -c 1-3", "'files': 'mesh'");

        assertThat(outcome.log()).isEqualTo("drw\n-rw\n");
    }

    @Test
    void roundingIsNotedAndAnOverflowFailsOnlyItsDesign() throws IOException, InterruptedException {
        Files.writeString(home.resolve("deck"), "{rho} {span}\n{rho:11.0f}");
        var evaluator = script("", "'templates': 'deck'");

        assertThat(evaluator
                        .evaluate(TASK.toBuilder()
                                .addInputs(Tasks.real("rho", 7.853456789012345e-10))
                                .build())
                        .log())
                .startsWith("infill: rho = 7.853456789012345e-10 is rounded to 7.85345678901234e-10 in deck.\n")
                .doesNotContain("span");
        assertThat(evaluator.evaluate(
                        TASK.toBuilder().addInputs(Tasks.real("rho", 1e12)).build()))
                .isInstanceOfSatisfying(
                        Outcome.Failure.class,
                        failure -> assertThat(failure.reason())
                                .contains("line 2", "rho = 1000000000000.0 does not fit the 11 characters"));
    }

    @Test
    void warnsOfVariablesThatDoNotReachTheSolver() throws IOException {
        Files.writeString(home.resolve("deck"), "{area} {1/gbw} {{span}} {\"ribs\": 1}\n{ribs+1}\n{ alloy }");

        assertThat(script("", "'templates': 'deck'")
                        .warnings(
                                TASK.toBuilder()
                                        .addInputs(Tasks.real("area", 2))
                                        .build(),
                                Map.of("area", Set.of("span"))))
                .satisfiesExactly(
                        first -> assertThat(first).contains("line 2, {ribs+1} stays unfilled"),
                        second -> assertThat(second).contains("line 3, { alloy } stays unfilled"),
                        third -> assertThat(third).startsWith("No template uses the variables alloy, ribs."));
    }
}
