package io.infill.service.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import io.infill.core.api.Design;
import io.infill.core.api.Observation;
import io.infill.core.api.PartialResult;
import io.infill.job.JobFile;
import io.infill.job.JobSpec;
import io.infill.service.testing.ManualJob;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourceComparisonTest {
    private static final JobSpec SPEC = JobFile.parse(
            ManualJob.file("variables: [{name: x, count: 4, min: 0, max: 1}]").getBytes(StandardCharsets.UTF_8));

    private final Random random = new Random(1);

    /** Only two of the four variables matter. */
    private static ToDoubleFunction<Design> bowl(double centre) {
        return design -> Math.pow(design.value(0) - centre, 2) + Math.pow(design.value(1) - centre, 2);
    }

    private List<Design> anywhere(int count) {
        return Stream.generate(() -> Design.of(random.doubles(4).toArray()))
                .limit(count)
                .toList();
    }

    private SourceAgreement compare(List<Design> real, ToDoubleFunction<Design> source) {
        List<Observation.Success> rows = IntStream.range(0, real.size())
                .mapToObj(i -> {
                    double[] value = {bowl(0.3).applyAsDouble(real.get(i))};
                    return new Observation.Success(i + 1, real.get(i), value, new double[0], value);
                })
                .toList();
        List<Design> runs = anywhere(50);
        List<PartialResult> study = IntStream.range(0, runs.size())
                .mapToObj(i -> new PartialResult(
                        100 + i,
                        runs.get(i),
                        new double[] {source.applyAsDouble(runs.get(i))},
                        new double[0],
                        1,
                        new double[0]))
                .toList();
        return new SourceComparison(SPEC, rows)
                .ofStudies(List.of("old"), study)
                .findFirst()
                .orElseThrow();
    }

    /** Between the two optima one falls where the other rises, although they agree well over the whole range. */
    @ParameterizedTest
    @CsvSource({"9, 0.02", "9, 1", "60, 1"})
    void runsThatCoverASliverOfTheSourcesRangeGiveNoVerdict(int count, double spreadOfOthers) {
        List<Design> clustered = anywhere(count).stream()
                .map(design -> Design.of(
                        0.32 + 0.06 * design.value(0),
                        0.32 + 0.06 * design.value(1),
                        spreadOfOthers * design.value(2),
                        spreadOfOthers * design.value(3)))
                .toList();

        SourceAgreement agreement = compare(clustered, bowl(0.4));

        SourceAgreement.Goal goal = agreement.goals().get(0);
        List<CorrelationEstimate.Point> seen = goal.pairs().stream()
                .map(pair -> new CorrelationEstimate.Point(pair.coarse(), 0, pair.last()))
                .toList();
        assertThat(CorrelationEstimate.of(
                                seen,
                                seen.stream()
                                        .mapToDouble(CorrelationEstimate.Point::source)
                                        .toArray())
                        .value())
                .isLessThan(-0.6);
        assertThat(goal.verdict()).isEqualTo(SourceAgreement.Verdict.TOO_LITTLE_EVIDENCE);
        assertThat(goal.correlation()).isNull();
        assertThat(agreement.remark()).isEmpty();
    }

    @Test
    void runsAcrossTheRangeTellAGoodStudyFromAMisleadingAndAnUnrelatedOne() {
        List<Design> real = anywhere(40);

        assertThat(compare(real, bowl(0.4)).goals().get(0).verdict()).isEqualTo(SourceAgreement.Verdict.AGREES);
        assertThat(compare(real, design -> -bowl(0.4).applyAsDouble(design))
                        .remark()
                        .orElseThrow())
                .contains("'old' is misleading");
        assertThat(compare(real, design -> design.value(3)).remark().orElseThrow())
                .contains("'old' says little");
    }

    @Test
    void anUnsureModelWidensTheInterval() {
        double[] values = IntStream.range(0, 30).asDoubleStream().toArray();
        DoubleFunction<CorrelationEstimate> at = variance -> CorrelationEstimate.of(
                Arrays.stream(values)
                        .mapToObj(value -> new CorrelationEstimate.Point(value, variance, value))
                        .toList(),
                values);

        assertThat(at.apply(0).low()).isGreaterThan(0.99);
        assertThat(at.apply(400).low()).isLessThan(0.5);
    }
}
