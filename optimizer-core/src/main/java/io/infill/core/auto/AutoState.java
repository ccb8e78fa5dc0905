package io.infill.core.auto;

import io.infill.core.checkpoint.CheckpointReader;
import io.infill.core.checkpoint.CheckpointWriter;
import io.infill.core.surrogate.selection.Hyperparameters;

/**
 * All of a run's state that its observations do not give.
 *
 * @param asks how often it was asked, which names the next random stream
 * @param sampled how much of the starting sample is proposed or covered by imported rows
 * @param origin the design that the job began with, in the unit cube; empty if it had none
 * @param proposed how many designs it has proposed, which imported rows are no part of
 *
 */
record AutoState(long asks, int sampled, double[] origin, int proposed, Hyperparameters fit, Calibration calibration) {
    static final AutoState START = new AutoState(0, 0, new double[0], 0, Hyperparameters.NONE, Calibration.NONE);

    private static final int VERSION = 6;

    byte[] toBytes() {
        CheckpointWriter writer = new CheckpointWriter(Auto.NAME, VERSION)
                .writeLong(asks)
                .writeInt(sampled)
                .writeDoubles(origin)
                .writeInt(proposed);
        fit.write(writer);
        calibration.write(writer);

        return writer.toBytes();
    }

    static AutoState read(byte[] checkpoint) {
        CheckpointReader reader = new CheckpointReader(checkpoint, Auto.NAME, VERSION);
        long asks = reader.readLong();
        int sampled = reader.readInt();
        if (reader.version() == VERSION) {
            return new AutoState(
                    asks,
                    sampled,
                    reader.readDoubles(),
                    reader.readInt(),
                    Hyperparameters.read(reader),
                    Calibration.read(reader));
        }
        if (reader.version() >= 4) {
            // The rest is of other models, which are fitted anew.
            return new AutoState(
                    asks, sampled, reader.readDoubles(), reader.readInt(), Hyperparameters.NONE, Calibration.NONE);
        }
        int proposed = reader.version() == 1 ? 0 : proposedInVersion2Or3(reader);
        return new AutoState(asks, sampled, new double[0], proposed, Hyperparameters.NONE, Calibration.NONE);
    }

    /** Skips their hyperparameters, which are of other models and are fitted anew. */
    private static int proposedInVersion2Or3(CheckpointReader reader) {
        reader.readLong();
        reader.readList(() -> reader.readList(reader::readDoubles).size() + reader.readInt());
        reader.readDoubles();
        return reader.readInt();
    }
}
