package io.infill.core.surrogate.selection;

import io.infill.core.checkpoint.CheckpointReader;
import io.infill.core.checkpoint.CheckpointWriter;
import java.util.List;

/**
 * What is costly to fit, and so is kept from one proposal to the next.
 *
 * @param rows how many rows there were at the last fit
 * @param round how many fits there have been
 * @param fingerprint differs if the question that the rows answer has changed
 * @param composed the goals that the models of their outputs predict better than their own
 * @param success the hyperparameters of the failure model; empty until a design fails
 */
public record Hyperparameters(
        int rows, int round, int fingerprint, List<FamilyFit> families, List<Integer> composed, double[] success) {
    public static final Hyperparameters NONE = new Hyperparameters(0, 0, 0, List.of(), List.of(), new double[0]);

    /**
     * @param parameters for each transform; empty for one that was never fitted
     * @param chosen for each column, the index of the transform that predicts it best
     */
    public record FamilyFit(List<double[]> parameters, List<Integer> chosen) {}

    public void write(CheckpointWriter writer) {
        writer.writeInt(rows).writeInt(round).writeInt(fingerprint);
        writer.writeList(
                families,
                family -> writer.writeList(family.parameters, writer::writeDoubles)
                        .writeList(family.chosen, writer::writeInt));
        writer.writeList(composed, writer::writeInt).writeDoubles(success);
    }

    public static Hyperparameters read(CheckpointReader reader) {
        return new Hyperparameters(
                reader.readInt(),
                reader.readInt(),
                reader.readInt(),
                reader.readList(
                        () -> new FamilyFit(reader.readList(reader::readDoubles), reader.readList(reader::readInt))),
                reader.readList(reader::readInt),
                reader.readDoubles());
    }
}
