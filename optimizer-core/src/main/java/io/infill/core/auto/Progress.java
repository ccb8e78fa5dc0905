package io.infill.core.auto;

import io.infill.core.checkpoint.CheckpointReader;
import io.infill.core.checkpoint.CheckpointWriter;
import io.infill.core.ensemble.Tuning;

/**
 * All of a run's state that its observations do not give.
 *
 * @param asks how often it was asked, which names the next random stream
 * @param sampled how much of the starting sample is proposed or covered by imported rows
 */
record Progress(long asks, int sampled, Tuning tuning) {
    static final Progress START = new Progress(0, 0, Tuning.NONE);
    private static final int VERSION = 1;

    byte[] toBytes() {
        CheckpointWriter writer =
                new CheckpointWriter(Auto.NAME, VERSION).writeLong(asks).writeInt(sampled);
        tuning.write(writer);
        return writer.toBytes();
    }

    static Progress read(byte[] checkpoint) {
        CheckpointReader reader = new CheckpointReader(checkpoint, Auto.NAME, VERSION);
        return new Progress(reader.readLong(), reader.readInt(), Tuning.read(reader));
    }
}
