package io.infill.worker.command;

import static org.assertj.core.api.Assertions.assertThat;

import io.infill.proto.v1.Input;
import io.infill.proto.v1.Task;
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

    @ParameterizedTest
    @CsvSource({"1, 1.000000000000000e+00", "1.5, 1.500000000000000e+00"})
    void variablesKeepTheirLinesWhateverTheirValues(double gauge, String written)
            throws IOException, InterruptedException {
        Input.Builder listed = Input.newBuilder().setName("gauge").setKind(Input.Kind.KIND_REAL_SET);
        Task task = TASK.toBuilder()
                .clearInputs()
                .addInputs(Input.newBuilder().setName("area").setReal(0.5).setKind(Input.Kind.KIND_DEFINED))
                .addInputs(gauge == 1 ? listed.setInteger(1) : listed.setReal(gauge))
                .addInputs(Input.newBuilder().setName("alloy").setText("a").setKind(Input.Kind.KIND_TEXT_SET))
                .addInputs(Input.newBuilder().setName("bolt").setInteger(8).setKind(Input.Kind.KIND_INTEGER_SET))
                .addInputs(Input.newBuilder().setName("ribs").setInteger(4).setKind(Input.Kind.KIND_INTEGER_RANGE))
                .addInputs(Input.newBuilder().setName("span").setReal(0.1 + 0.2).setKind(Input.Kind.KIND_CONTINUOUS))
                .build();

        script(KEEP_PARAMETERS, "'dakota': true").evaluate(task);

        assertThat(written("parameters").lines().map(String::strip))
                .startsWith(
                        "6 variables",
                        "3.0000000000000004e-01 span",
                        "4 ribs",
                        "8 bolt",
                        "a alloy",
                        written + " gauge",
                        "5.000000000000000e-01 area")
                .contains("1 derivative_variables");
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
