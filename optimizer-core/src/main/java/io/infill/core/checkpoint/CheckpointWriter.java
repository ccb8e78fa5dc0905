package io.infill.core.checkpoint;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collection;
import java.util.function.Consumer;
import java.util.zip.CRC32;

/** Builds a checkpoint: the name of its format, a version, big-endian values in the order written, and a CRC-32. */
public final class CheckpointWriter {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    public CheckpointWriter(String format, int version) {
        writeBytes(format.getBytes(StandardCharsets.UTF_8));
        writeInt(version);
    }

    public CheckpointWriter writeInt(int value) {
        bytes.writeBytes(ByteBuffer.allocate(Integer.BYTES).putInt(value).array());
        return this;
    }

    public CheckpointWriter writeLong(long value) {
        bytes.writeBytes(ByteBuffer.allocate(Long.BYTES).putLong(value).array());
        return this;
    }

    public CheckpointWriter writeDouble(double value) {
        return writeLong(Double.doubleToLongBits(value));
    }

    public CheckpointWriter writeBytes(byte[] values) {
        writeInt(values.length);
        bytes.writeBytes(values);
        return this;
    }

    public CheckpointWriter writeDoubles(double[] values) {
        writeInt(values.length);
        Arrays.stream(values).forEach(this::writeDouble);
        return this;
    }

    public <T> CheckpointWriter writeList(Collection<T> items, Consumer<T> writeItem) {
        writeInt(items.size());
        items.forEach(writeItem);
        return this;
    }

    public byte[] toBytes() {
        byte[] content = bytes.toByteArray();
        return ByteBuffer.allocate(content.length + Integer.BYTES)
                .put(content)
                .putInt(checksum(content, content.length))
                .array();
    }

    static int checksum(byte[] content, int length) {
        CRC32 checksum = new CRC32();
        checksum.update(content, 0, length);
        return (int) checksum.getValue();
    }
}
