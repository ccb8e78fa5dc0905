package io.infill.service.dispatch;

import io.grpc.Status;
import io.grpc.stub.StreamObserver;
import io.infill.proto.v1.Hello;
import io.infill.proto.v1.ServiceMessage;
import io.infill.service.store.queue.DesignQueue;
import io.infill.service.store.queue.LeaseHolder;
import io.infill.service.store.sql.Columns;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.RejectedExecutionException;
import java.util.regex.Pattern;

/** One worker's stream. Sending, closing, {@link #heard} and {@link #hangUp} are for any thread; the rest is the dispatcher's. */
final class Session {
    private static final int MAX_NAME = 200;
    private static final Pattern TICKET = Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

    private final LeaseHolder holder;
    private final int slots;
    private final int protocol;
    private final Map<String, String> offers = new LinkedHashMap<>();
    private final StreamObserver<ServiceMessage> stream;
    private final Set<UUID> running = new HashSet<>();
    private final Map<UUID, DesignQueue.Entry> assigned = new HashMap<>();
    private final Map<String, TrackRecord> records = new HashMap<>();
    private Map<String, String> serving;
    private volatile long heardAt = System.nanoTime();
    private volatile boolean hungUp;
    private long renewedFor = heardAt;
    private boolean draining;
    private boolean closed;

    Session(Hello hello, StreamObserver<ServiceMessage> stream) {
        this.stream = stream;
        String id = Columns.storable(hello.getWorkerId(), MAX_NAME);
        holder = new LeaseHolder(
                id, hello.getName().isEmpty() ? id : Columns.storable(hello.getName(), MAX_NAME), UUID.randomUUID());
        slots = hello.getSlots();
        protocol = hello.getProtocol();
        draining = hello.getDraining();
        hello.getOffersList()
                .forEach(offer ->
                        offers.put(Columns.storable(offer.getEvaluator(), MAX_NAME), label(offer.getVersion())));
        serving = Map.copyOf(offers);
        running.addAll(tickets(hello.getRunningList()));
    }

    static String label(String text) {
        return Columns.storable(text, MAX_NAME);
    }

    /** The well-formed ones; no other can name a design. */
    static List<UUID> tickets(List<String> texts) {
        return texts.stream()
                .filter(text -> TICKET.matcher(text).matches())
                .map(UUID::fromString)
                .toList();
    }

    LeaseHolder holder() {
        return holder;
    }

    int slots() {
        return slots;
    }

    int protocol() {
        return protocol;
    }

    Map<String, String> offers() {
        return offers;
    }

    /** What occupies its slots, whether or not it still has the lease. */
    Set<UUID> running() {
        return running;
    }

    void assign(DesignQueue.Entry entry) {
        running.add(entry.ticket());
        assigned.put(entry.ticket(), entry);
    }

    /** Frees the ticket's slot, and gives its design if that went out on this stream. */
    Optional<DesignQueue.Entry> vacate(UUID ticket) {
        running.remove(ticket);
        return Optional.ofNullable(assigned.remove(ticket));
    }

    void setAside(String evaluator) {
        Map<String, String> rest = new HashMap<>(serving);
        rest.remove(evaluator);
        serving = Map.copyOf(rest);
    }

    /** Its offers, without the evaluators for which it is set aside. */
    Map<String, String> serving() {
        return serving;
    }

    TrackRecord trackRecord(String evaluator) {
        return records.computeIfAbsent(evaluator, unused -> new TrackRecord());
    }

    int freeSlots() {
        return draining || hungUp ? 0 : slots - running.size();
    }

    void drain() {
        draining = true;
    }

    void heard() {
        heardAt = System.nanoTime();
    }

    void hangUp() {
        hungUp = true;
    }

    boolean hungUp() {
        return hungUp;
    }

    Duration silence() {
        return Duration.ofNanos(System.nanoTime() - heardAt);
    }

    /** Whether it has spoken since this was last asked. */
    boolean earnedRenewal() {
        long previous = renewedFor;
        renewedFor = heardAt;
        return renewedFor != previous;
    }

    synchronized void send(ServiceMessage.Builder message) {
        if (!closed) {
            stream.onNext(message.build());
        }
    }

    /** Ends the stream. A living worker opens another, and says again what it holds. */
    synchronized void close(Status status) {
        if (!closed) {
            closed = true;
            try {
                if (status.isOk()) {
                    stream.onCompleted();
                } else {
                    stream.onError(status.asRuntimeException());
                }
            } catch (RejectedExecutionException serverHasStopped) {
                // The connection has gone with it.
            }
        }
    }

    synchronized boolean closed() {
        return closed;
    }
}
