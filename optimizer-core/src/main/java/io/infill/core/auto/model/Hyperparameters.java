package io.infill.core.auto.model;

import io.infill.core.checkpoint.CheckpointReader;
import io.infill.core.checkpoint.CheckpointWriter;
import java.util.List;

/**
 * The hyperparameters of an ensemble, which are costly to fit and so are kept from one proposal to the next.
 *
 * @param rows how many rows there were at the last fit
 * @param round how many fits there have been
 * @param success the hyperparameters of the failure model; empty until a design fails
 */
public record Hyperparameters(int rows, int round, List<Output> outputs, double[] success) {
    public static final Hyperparameters NONE = new Hyperparameters(0, 0, List.of(), new double[0]);

    /** The hyperparameters of each view of one output, and the index of the view that predicts best. */
    public record Output(List<double[]> parameters, int chosen) {}

    public void write(CheckpointWriter writer) {
        writer.writeInt(rows).writeInt(round);
        writer.writeList(
                outputs,
                output -> writer.writeList(output.parameters, writer::writeDoubles)
                        .writeInt(output.chosen));
        writer.writeDoubles(success);
    }

    public static Hyperparameters read(CheckpointReader reader) {
        return new Hyperparameters(
                reader.readInt(),
                reader.readInt(),
                reader.readList(() -> new Output(reader.readList(reader::readDoubles), reader.readInt())),
                reader.readDoubles());
    }
}
