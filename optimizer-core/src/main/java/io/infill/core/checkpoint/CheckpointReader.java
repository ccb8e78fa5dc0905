package io.infill.core.checkpoint;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** Reads what a {@link CheckpointWriter} wrote. Whatever is wrong with it is an {@link IllegalArgumentException}. */
public final class CheckpointReader {
    private final ByteBuffer buffer;
    private final int version;

    /** Accepts the versions from 1 to {@code newestVersion}. */
    public CheckpointReader(byte[] checkpoint, String format, int newestVersion) {
        int length = checkpoint.length - Integer.BYTES;
        if (length < 0 || ByteBuffer.wrap(checkpoint).getInt(length) != CheckpointWriter.checksum(checkpoint, length)) {
            throw new IllegalArgumentException("The checkpoint of " + format + " is damaged: its checksum is wrong.");
        }
        buffer = ByteBuffer.wrap(checkpoint, 0, length);
        String found = new String(readBytes(), StandardCharsets.UTF_8);
        if (!found.equals(format)) {
            throw new IllegalArgumentException("The checkpoint is of " + found + ", not of " + format + ".");
        }
        version = readInt();
        if (version < 1 || version > newestVersion) {
            throw new IllegalArgumentException("The checkpoint of " + format + " has version " + version
                    + ", and this build reads up to " + newestVersion + ". Upgrade Infill.");
        }
    }

    public int version() {
        return version;
    }

    public int readInt() {
        return holding(Integer.BYTES).getInt();
    }

    public long readLong() {
        return holding(Long.BYTES).getLong();
    }

    public double readDouble() {
        return Double.longBitsToDouble(readLong());
    }

    public byte[] readBytes() {
        byte[] values = new byte[readCount()];
        buffer.get(values);
        return values;
    }

    public double[] readDoubles() {
        double[] values = new double[readCount()];
        Arrays.setAll(values, i -> readDouble());
        return values;
    }

    public <T> List<T> readList(Supplier<T> readItem) {
        List<T> items = new ArrayList<>();
        for (int left = readCount(); left > 0; left--) {
            items.add(readItem.get());
        }
        return items;
    }

    private int readCount() {
        int count = readInt();
        holding(count);
        return count;
    }

    private ByteBuffer holding(int bytes) {
        if (bytes < 0 || buffer.remaining() < bytes) {
            throw new IllegalArgumentException("The checkpoint ends before the state that it should hold.");
        }
        return buffer;
    }
}
