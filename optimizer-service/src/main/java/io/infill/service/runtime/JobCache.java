package io.infill.service.runtime;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** All that a replica keeps in memory about jobs that it does not run itself, within a quarter of the heap. */
@Component
public final class JobCache {
    private static final long MOST_BYTES = Runtime.getRuntime().maxMemory() / 4;
    private static final int KIB = 1024;

    private record Key(Section<?> section, long job, int slot) {}

    private record Entry(Object version, Object value, long bytes) {}

    // An entry that outweighed the whole cache would be loaded anew for every request.
    private final Cache<Key, Entry> entries = Caffeine.newBuilder()
            .maximumWeight(MOST_BYTES / KIB)
            .<Key, Entry>weigher((key, entry) -> 1 + (int) (Math.min(entry.bytes(), MOST_BYTES / 4) / KIB))
            .expireAfterAccess(Duration.ofHours(1))
            .executor(Runnable::run)
            .build();

    /** @param bytes an estimate of what a value holds, which may grow */
    public <V> Section<V> section(ToLongFunction<V> bytes) {
        return new Section<>(bytes);
    }

    public void forget(long job) {
        entries.asMap().keySet().removeIf(key -> key.job() == job);
    }

    /** One kind of value. A job has one version of it at a time. */
    public final class Section<V> {
        private final ToLongFunction<V> bytes;

        private Section(ToLongFunction<V> bytes) {
            this.bytes = bytes;
        }

        public V get(long job, Object version, Supplier<V> loader) {
            return get(job, 0, version, loader);
        }

        /**
         * The loader runs outside any lock, so a slow one holds up nobody else.
         *
         * @param slot for a job that needs several values at a time
         */
        @SuppressWarnings("unchecked")
        public V get(long job, int slot, Object version, Supplier<V> loader) {
            Key key = new Key(this, job, slot);
            Entry known = entries.getIfPresent(key);
            if (known != null && known.version().equals(version)) {
                V value = (V) known.value();
                long now = bytes.applyAsLong(value);
                if (now > 2 * known.bytes()) {
                    entries.asMap().replace(key, known, new Entry(version, value, now));
                }
                return value;
            }
            V loaded = Objects.requireNonNull(loader.get());
            forgetOnRollback(key);
            Entry fresh = new Entry(version, loaded, bytes.applyAsLong(loaded));
            Entry winner = entries.asMap()
                    .merge(key, fresh, (first, unused) -> first.version().equals(version) ? first : fresh);
            return (V) Objects.requireNonNull(winner).value();
        }

        public void forget(long job, int slot) {
            entries.invalidate(new Key(this, job, slot));
        }

        /** What was read inside a transaction may never come to be. */
        private void forgetOnRollback(Key key) {
            if (TransactionSynchronizationManager.isSynchronizationActive()) {
                TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
                    @Override
                    public void afterCompletion(int status) {
                        if (status != STATUS_COMMITTED) {
                            entries.invalidate(key);
                        }
                    }
                });
            }
        }
    }
}
