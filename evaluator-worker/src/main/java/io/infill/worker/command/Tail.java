package io.infill.worker.command;

import static java.nio.charset.StandardCharsets.UTF_8;

/** The last few kilobytes of a stream. */
final class Tail {
    private final byte[] bytes = new byte[8000];
    private int size;

    synchronized void add(byte[] more, int length) {
        int taken = Math.min(length, bytes.length);
        int kept = Math.min(size, bytes.length - taken);
        System.arraycopy(bytes, size - kept, bytes, 0, kept);
        System.arraycopy(more, length - taken, bytes, kept, taken);
        size = kept + taken;
    }

    synchronized String text() {
        return new String(bytes, 0, size, UTF_8);
    }
}
