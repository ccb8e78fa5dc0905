package io.infill.service.runtime;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** Keeps the values most recently asked for. */
public final class RecentCache<K, V> {
    private final int capacity;
    private final Map<K, V> values = new LinkedHashMap<>(16, 0.75f, true);

    public RecentCache(int capacity) {
        this.capacity = capacity;
    }

    /** The loader runs outside the lock, so a slow one holds up nobody else. */
    public V get(K key, Supplier<V> loader) {
        synchronized (values) {
            V known = values.get(key);
            if (known != null) {
                return known;
            }
        }
        V loaded = loader.get();
        synchronized (values) {
            V winner = values.computeIfAbsent(key, unused -> loaded);
            if (values.size() > capacity) {
                values.remove(values.keySet().iterator().next());
            }
            return winner;
        }
    }

    public void forget(K key) {
        synchronized (values) {
            values.remove(key);
        }
    }
}
