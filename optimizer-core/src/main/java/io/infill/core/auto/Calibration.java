package io.infill.core.auto;

import io.infill.core.api.Candidate;
import io.infill.core.api.Estimate;
import io.infill.core.checkpoint.CheckpointReader;
import io.infill.core.checkpoint.CheckpointWriter;
import io.infill.core.surrogate.data.Row;
import io.infill.core.surrogate.data.Subsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Widens the deviations that are stated with a proposal until nearly all recent results lay within two of them, as in
 * conformal prediction (Vovk, Gammerman and Shafer, 2005). A model's own widening is not enough for these: the picks are the designs that it flatters, and it cannot know by how much.
 */
record Calibration(List<Stated> recent) {
    static final Calibration NONE = new Calibration(List.of());

    private static final int KEPT = 120;
    private static final double COVERAGE = 0.95;

    /** What the models said of a design, before any widening. */
    record Stated(int designHash, double[] means, double[] deviations) {}

    /** @param rows by rising number */
    List<Candidate> widened(List<Candidate> candidates, List<Row> rows) {
        double factor = factor(rows);
        return candidates.stream()
                .map(candidate -> new Candidate(
                        candidate.design(),
                        candidate.predicted().stream()
                                .map(estimate -> new Estimate(
                                        estimate.mean(),
                                        OptionalDouble.of(
                                                factor * estimate.deviation().orElse(0))))
                                .toList()))
                .toList();
    }

    Calibration with(List<Candidate> candidates) {
        Stream<Stated> added = candidates.stream()
                .filter(candidate -> !candidate.predicted().isEmpty())
                .map(candidate -> new Stated(
                        candidate.design().hashCode(),
                        candidate.predicted().stream()
                                .mapToDouble(Estimate::mean)
                                .toArray(),
                        candidate.predicted().stream()
                                .mapToDouble(estimate -> estimate.deviation().orElse(0))
                                .toArray()));
        return new Calibration(
                Subsets.last(Stream.concat(recent.stream(), added).toList(), KEPT));
    }

    void write(CheckpointWriter writer) {
        writer.writeList(
                recent,
                forecast -> writer.writeInt(forecast.designHash)
                        .writeDoubles(forecast.means)
                        .writeDoubles(forecast.deviations));
    }

    static Calibration read(CheckpointReader reader) {
        return new Calibration(
                reader.readList(() -> new Stated(reader.readInt(), reader.readDoubles(), reader.readDoubles())));
    }

    private double factor(List<Row> rows) {
        Map<Integer, Row> results = new HashMap<>();
        Subsets.last(rows, 4 * KEPT).forEach(row -> results.put(row.design().hashCode(), row));
        double[] errors = recent.stream()
                .flatMapToDouble(forecast -> {
                    Row row = results.get(forecast.designHash);
                    return IntStream.range(0, row == null ? 0 : Math.min(row.values().length, forecast.means.length))
                            .filter(j -> forecast.deviations[j] > 0)
                            .mapToDouble(
                                    j -> Math.abs(Objects.requireNonNull(row).values()[j] - forecast.means[j])
                                            / forecast.deviations[j]);
                })
                .sorted()
                .toArray();
        return errors.length == 0 ? 1 : Math.max(1, Math.min(100, errors[(int) (COVERAGE * errors.length)] / 2));
    }
}
