package io.infill.worker.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Optional;

/** The end of a stream. It takes no more memory than it has been given. */
final class Tail {
    private final int capacity;
    private byte[] ring = new byte[0];
    private long total;

    Tail(int capacity) {
        this.capacity = capacity;
    }

    synchronized void add(byte[] more, int length) {
        if (total + length > ring.length && ring.length < capacity) {
            ring = Arrays.copyOf(ring, (int) Math.min(capacity, 2 * (total + length)));
        }
        for (int done = 0; done < length; ) {
            int at = (int) (total % ring.length);
            int step = Math.min(length - done, ring.length - at);
            System.arraycopy(more, done, ring, at, step);
            done += step;
            total += step;
        }
    }

    synchronized long total() {
        return total;
    }

    /** Empty if its start is lost. */
    synchronized Optional<byte[]> whole() {
        return total > capacity ? Optional.empty() : Optional.of(last(capacity));
    }

    synchronized byte[] last(int most) {
        byte[] bytes = new byte[(int) Math.min(total, Math.min(most, capacity))];
        if (bytes.length > 0) {
            int start = (int) ((total - bytes.length) % ring.length);
            int first = Math.min(bytes.length, ring.length - start);
            System.arraycopy(ring, start, bytes, 0, first);
            System.arraycopy(ring, 0, bytes, first, bytes.length - first);
        }
        return bytes;
    }

    String text(int mostBytes) {
        return new String(last(mostBytes), UTF_8);
    }
}
