package io.infill.core.auto;

import io.infill.core.auto.model.Hyperparameters;
import io.infill.core.checkpoint.CheckpointReader;
import io.infill.core.checkpoint.CheckpointWriter;

/**
 * All of a run's state that its observations do not give.
 *
 * @param asks how often it was asked, which names the next random stream
 * @param sampled how much of the starting sample is proposed or covered by imported rows
 * @param proposed how much of the budget is spent, which imported rows are no part of
 */
record AutoState(long asks, int sampled, Hyperparameters tuning, int proposed) {
    static final AutoState START = new AutoState(0, 0, Hyperparameters.NONE, 0);
    private static final int VERSION = 3;

    byte[] toBytes() {
        CheckpointWriter writer =
                new CheckpointWriter(Auto.NAME, VERSION).writeLong(asks).writeInt(sampled);
        tuning.write(writer);
        return writer.writeInt(proposed).toBytes();
    }

    static AutoState read(byte[] checkpoint) {
        CheckpointReader reader = new CheckpointReader(checkpoint, Auto.NAME, VERSION);
        long asks = reader.readLong();
        int sampled = reader.readInt();
        if (reader.version() == 1) {
            return new AutoState(asks, sampled, Hyperparameters.NONE, 0);
        }
        Hyperparameters tuning = Hyperparameters.read(reader);
        // Earlier versions have other hyperparameters, so theirs are fitted anew.
        return new AutoState(
                asks, sampled, reader.version() == VERSION ? tuning : Hyperparameters.NONE, reader.readInt());
    }
}
