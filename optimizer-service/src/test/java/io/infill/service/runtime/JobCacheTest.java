package io.infill.service.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class JobCacheTest {
    private final JobCache cache = new JobCache();
    private final JobCache.Section<Long> section = cache.section(bytes -> bytes);

    private long kept(int jobs) {
        return LongStream.range(0, jobs)
                .filter(job -> section.get(job, 0, () -> 0L) > 0)
                .count();
    }

    @Test
    void itKeepsAQuarterOfTheHeapAtMost() {
        long hundredth = Runtime.getRuntime().maxMemory() / 100;
        LongStream.range(0, 100).forEach(job -> section.get(job, 0, () -> hundredth));
        assertThat(kept(100)).isBetween(20L, 25L);
    }

    @Test
    void aDeletedJobAndAnOldVersionLeaveAtOnce() {
        LongStream.range(0, 3).forEach(job -> section.get(job, 0, () -> 1L));
        cache.forget(0);
        section.get(1, 1, () -> 1L);
        assertThat(kept(3)).isOne();
    }
}
