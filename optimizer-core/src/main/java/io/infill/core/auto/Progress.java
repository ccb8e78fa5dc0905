package io.infill.core.auto;

import io.infill.core.checkpoint.CheckpointReader;
import io.infill.core.checkpoint.CheckpointWriter;
import io.infill.core.ensemble.Tuning;

/**
 * All of a run's state that its observations do not give.
 *
 * @param asks how often it was asked, which names the next random stream
 * @param sampled how much of the starting sample is proposed or covered by imported rows
 * @param proposed how much of the budget is spent, which imported rows are no part of
 */
record Progress(long asks, int sampled, Tuning tuning, int proposed) {
    static final Progress START = new Progress(0, 0, Tuning.NONE, 0);
    private static final int VERSION = 3;

    byte[] toBytes() {
        CheckpointWriter writer =
                new CheckpointWriter(Auto.NAME, VERSION).writeLong(asks).writeInt(sampled);
        tuning.write(writer);
        return writer.writeInt(proposed).toBytes();
    }

    static Progress read(byte[] checkpoint) {
        CheckpointReader reader = new CheckpointReader(checkpoint, Auto.NAME, VERSION);
        long asks = reader.readLong();
        int sampled = reader.readInt();
        if (reader.version() == 1) {
            return new Progress(asks, sampled, Tuning.NONE, 0);
        }
        Tuning tuning = Tuning.read(reader);
        // Earlier versions have other hyperparameters, so theirs are fitted anew.
        return new Progress(asks, sampled, reader.version() == VERSION ? tuning : Tuning.NONE, reader.readInt());
    }
}
