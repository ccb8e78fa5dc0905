package io.infill.service.store.sql;

import io.infill.service.runtime.Sha256;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Stands for any amount of text and numbers: the first half of its SHA-256. */
public record Fingerprint(long high, long low) {
    public static Fingerprint of(String text) {
        return of(text, new double[0]);
    }

    public static Fingerprint of(String text, double[] numbers) {
        byte[] letters = text.getBytes(StandardCharsets.UTF_8);
        ByteBuffer all = ByteBuffer.allocate(letters.length + numbers.length * Double.BYTES)
                .put(letters);
        Arrays.stream(numbers).mapToLong(Double::doubleToLongBits).forEach(all::putLong);
        ByteBuffer digest = ByteBuffer.wrap(Sha256.of(all.array()));
        return new Fingerprint(digest.getLong(), digest.getLong());
    }
}
