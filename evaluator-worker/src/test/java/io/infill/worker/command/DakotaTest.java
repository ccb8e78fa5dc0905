package io.infill.worker.command;

import static org.assertj.core.api.Assertions.assertThat;

import io.infill.worker.evaluator.Outcome;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DakotaTest extends CommandFixture {
    private static final String KEEP_PARAMETERS = "cp \"$DAKOTA_PARAMETERS_FILE\" \"$TEST/parameters\"; ";

    @Test
    void standardParametersFileHasDakotasOrderAndColumns() throws IOException, InterruptedException {
        run(KEEP_PARAMETERS, "'dakota': {'components': ['coarse.msh']}");

        assertThat(written("parameters")).isEqualTo("""
                                     3 variables
                 1.000000000000000e-04 span
                                     4 ribs
                      é $(touch x) "a" alloy
                                     2 functions
                                     1 ASV_1:drag
                                     1 ASV_2:mass
                                     1 derivative_variables
                                     1 DVV_1:span
                                     1 analysis_components
                            coarse.msh AC_1:sh
                                    17 eval_id
                                     0 metadata
                """.indent(21));
    }

    @Test
    void apreproFormatAndTheDriversOwnResponses() throws IOException, InterruptedException {
        Outcome outcome = run(
                KEEP_PARAMETERS + "echo $# 2 3 > out",
                "'results': 'out', 'dakota': {'format': 'aprepro', 'verbatim': true, 'responses': ['n', 'mass', 'drag']}");

        assertThat(written("parameters").lines())
                .contains(" ".repeat(20) + "{ span            =  1.000000000000000e-04 }");
        assertThat(((Outcome.Success) outcome).outputs()).isEqualTo(Map.of("n", 0.0, "mass", 2.0, "drag", 3.0));
        assertThat(script("", "'dakota': {'responses': ['drag']}").check(TASK).orElseThrow())
                .contains("no output 'mass'");
    }

    @ParameterizedTest
    @CsvSource({"150 2", "1.5D+02 f 2.0 g", "2 mass 150 drag"})
    void resultsCountByPositionOrByMatchingLabelsWhateverTheExitStatus(String results)
            throws IOException, InterruptedException {
        Outcome outcome = run("echo " + results + " > \"$2\"; exit 3", "'dakota': true");

        assertThat(((Outcome.Success) outcome).outputs()).isEqualTo(Map.of("drag", 150.0, "mass", 2.0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            echo " Failed: mesh" > $2   | The driver reported: Failed: mesh
            echo 1 > $2                 | 1 value(s) for 2 response(s)
            echo 1 2 3 > $2             | 3 value(s) for 2 response(s)
            echo 1 a b 2 > $2           | where a number belongs
            true                        | wrote no results.out
            echo 1 2 > $2; exit 255     | status 255
            """)
    void wrongResultsFailTheDesign(String driver, String reason) throws IOException, InterruptedException {
        assertThat(((Outcome.Failure) run(driver, "'dakota': true")).reason()).contains(reason);
    }
}
