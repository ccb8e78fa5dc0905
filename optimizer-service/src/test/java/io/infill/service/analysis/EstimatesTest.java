package io.infill.service.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.infill.job.rest.EvaluationPage;
import io.infill.job.rest.EvaluationView;
import io.infill.job.rest.Json;
import io.infill.job.rest.Prediction;
import io.infill.service.testing.TestService;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** What the service says of results beyond repeating them. */
class EstimatesTest {
    private static final String JOB = """
            evaluator: manual
            variables: [{name: x, min: 0, max: 1}]
            define: {area: 3 * x, twice: 2 * f}
            objectives: [{name: cost, minimize: area ^ 2}, {name: gain, maximize: f}]
            constraints: [x <= 2]
            budget: 5
            """;

    private final TestService service = TestService.shared();
    private final Random random = new Random(1);

    /** Twenty designs, each so many times. */
    private String imported(String job, int times, DoubleFunction<Double> f) {
        String id = service.submit(job);
        String rows = IntStream.range(0, 20 * times)
                .mapToDouble(i -> i % 20 / 19.0)
                .mapToObj(x -> x + "," + f.apply(x) + "," + (5 - x) + "\n")
                .collect(Collectors.joining());
        assertThat(service.post("/jobs/" + id + "/import", "x,f,spare\n" + rows).status())
                .isEqualTo(200);
        return id;
    }

    private static double hill(double x) {
        return 1 - 4 * (x - 0.6) * (x - 0.6);
    }

    private double noisyHill(double x) {
        return hill(x) + 0.1 * random.nextGaussian();
    }

    private String advice(String id) {
        return service.get("/jobs/" + id + "/advice").body();
    }

    @Test
    void noisyFrontHoldsEachDesignOnceWithItsBestEstimate() {
        String id = imported(JOB + "noisy: true", 4, this::noisyHill);

        List<EvaluationView> front = Json.MAPPER
                .readValue(service.get("/jobs/" + id + "/front").body(), EvaluationPage.class)
                .items();

        assertThat(front).hasSizeBetween(11, 14).allSatisfy(row -> {
            assertThat(row.objectives().get("gain"))
                    .isCloseTo(hill(row.variables().get("x").asDouble()), within(0.07));
            assertThat(row.sd().get("gain")).isBetween(0.005, 0.06);
            assertThat(row.sd().get("cost")).isZero();
        });
        assertThat(front).map(EvaluationView::variables).doesNotHaveDuplicates();
        List<String> table = service.csv(id, "front").lines().toList();
        assertThat(table.get(0)).endsWith(",_sd.cost,_sd.gain,_results");
        assertThat(table.get(1))
                .contains("," + front.get(0).objectives().get("gain") + ",")
                .endsWith("," + front.get(0).sd().get("gain") + ",4");
        assertThat(service.evaluations(id))
                .hasSize(80)
                .allMatch(
                        row -> row.objectives().get("gain").equals(row.outputs().get("f")));
        assertThat(advice(id)).doesNotContain("look noisy");
        JsonNode estimates = service.call("GET", "/api/dashboard/jobs/" + id + "/sheet", "", TestService.TOKEN)
                .json()
                .get("estimates");
        assertThat(estimates)
                .as("the page has one for each design, on the front or not")
                .hasSize(20);
        assertThat(estimates.get(19).get("repeats")).hasToString("[40,60,80]");
    }

    @Test
    void noiseIsRemarkedOnOnlyWhereItIsThere() {
        assertThat(advice(imported(JOB, 3, this::noisyHill))).contains("look noisy", "differ in gain");
        assertThat(advice(imported(JOB, 1, EstimatesTest::hill))).doesNotContain("noisy", "suspect");
    }

    @Test
    void noisyConstraintIsCalledByItsName() {
        String job = JOB.replace("[x <= 2]", "[{name: height, require: f <= 2}]");

        assertThat(advice(imported(job, 3, this::noisyHill))).contains("look noisy", "'height'");
    }

    @Test
    void wildValueOnTheFrontIsRemarkedOn() {
        assertThat(advice(imported(JOB, 1, x -> x == 1 ? 1e50 : hill(x))))
                .contains("Design 20 has a suspect result, gain = 1.0E50", "stands on the front");
    }

    @Test
    void definedValueThatNeverHasAValueIsRemarkedOn() {
        assertThat(advice(imported(JOB.replace("2 * f", "2 * y"), 1, EstimatesTest::hill)))
                .contains("The defined value twice reads 'y'");
    }

    @Test
    void predictionGivesOutputsAndWhatIsKnownExactly() {
        String id = imported(JOB, 1, EstimatesTest::hill);

        Prediction prediction = Json.MAPPER.readValue(
                service.post("/jobs/" + id + "/predict", "{\"x\": 0.5}").body(), Prediction.class);

        assertThat(prediction.objectives().get("cost").mean()).isEqualTo(2.25);
        assertThat(prediction.objectives().get("cost").sd()).isZero();
        assertThat(prediction.outputs().get("f").mean()).isCloseTo(0.96, within(1e-2));
        assertThat(prediction.outputs().get("spare").mean()).isCloseTo(4.5, within(1e-2));
        assertThat(prediction.defined().get("area").mean()).isEqualTo(1.5);
        assertThat(prediction.defined().get("twice").mean()).isCloseTo(1.92, within(2e-2));
        assertThat(prediction.constraints().get(0).excess().mean()).isEqualTo(-1.5);
    }
}
