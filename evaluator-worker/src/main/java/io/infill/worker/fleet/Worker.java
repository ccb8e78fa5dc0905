package io.infill.worker.fleet;

import io.infill.proto.v1.Drain;
import io.infill.proto.v1.Hello;
import io.infill.proto.v1.Offer;
import io.infill.proto.v1.Result;
import io.infill.proto.v1.ServiceMessage;
import io.infill.proto.v1.WorkerMessage;
import io.infill.text.Durations;
import io.infill.worker.evaluator.Evaluator;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Dials the service, evaluates what it is sent, and keeps each result until the service has stored it. */
public final class Worker {
    /** It knows load cases and lists. */
    private static final int PROTOCOL = 1;

    /** How long an abort waits for simulations to end and results to be acknowledged. */
    private static final Duration ABORT_PATIENCE = Duration.ofSeconds(4);

    private static final Duration SPOOL_INTERVAL = Duration.ofSeconds(4);

    private final WorkerOptions options;
    private final Optional<Spool> spool;
    private final Preemption preemption = new Preemption();
    private final Loop loop = new Loop(this::crashed);
    private final Link link;
    private final OpenTickets tickets;
    private final Hello.Builder identity;
    private final CountDownLatch left = new CountDownLatch(1);
    private volatile @Nullable String failure;
    private boolean leaving;
    private long lastWorkNanos = System.nanoTime();
    private long lastSpoolNanos = lastWorkNanos;

    private Worker(WorkerOptions options, List<Evaluator> evaluators) {
        this.options = options;
        spool = options.spool().map(folder -> new Spool(folder, options));
        link = new Link(options, loop, new Conversation());
        tickets = new OpenTickets(evaluators, options.slots(), loop, spool, preemption, this::deliver);
        identity = Hello.newBuilder()
                .setWorkerId(UUID.randomUUID().toString())
                .setName(options.name())
                .setSlots(options.slots())
                .setProtocol(PROTOCOL);
    }

    /**
     * Returns at once. Evaluators are tried out in the background, and those that are unavailable are logged and not
     * offered.
     *
     * @throws IllegalArgumentException with a message for the user, if the TLS authority or the spool cannot be used
     */
    public static Worker start(WorkerOptions options, List<Evaluator> evaluators) {
        Worker worker = new Worker(options, evaluators);
        Loop.daemons("infill-probe").newThread(() -> worker.offer(evaluators)).start();
        return worker;
    }

    /**
     * Takes no more tasks, finishes and delivers those in hand, and leaves. Returns at once. Simulators that fail around
     * now are taken to have been stopped too, and their designs run again.
     */
    public void drain() {
        preemption.signalled();
        loop.execute(this::beginDraining);
    }

    /** Ends running simulations, delivers what it can in a few seconds, and leaves. Returns at once. */
    public void abort() {
        preemption.signalled();
        loop.execute(() -> {
            beginDraining();
            tickets.running().forEach(tickets::cancel);
            loop.after(ABORT_PATIENCE, this::leave);
        });
    }

    /** Waits until the worker has left. Gives the reason if it was refused, or if finished results were lost. */
    public Optional<String> await() throws InterruptedException {
        left.await();
        return Optional.ofNullable(failure);
    }

    /** Whether it left within this time. */
    public boolean await(Duration limit) throws InterruptedException {
        return left.await(limit.toMillis(), TimeUnit.MILLISECONDS);
    }

    private void offer(List<Evaluator> evaluators) {
        for (Evaluator evaluator : evaluators) {
            Optional<String> obstacle = evaluator.unavailable();
            if (obstacle.isPresent()) {
                options.log().accept("Not offering " + evaluator.name() + ". " + obstacle.get());
            } else {
                identity.addOffers(
                        Offer.newBuilder().setEvaluator(evaluator.name()).setVersion(evaluator.version()));
            }
        }
        spool.ifPresent(folder -> folder.collectAll(this::adopt));
        loop.execute(link::open);
        options.idleExit().ifPresent(limit -> loop.after(limit, () -> drainIfIdle(limit)));
    }

    private void adopt(Result spooled) {
        loop.execute(() -> tickets.adopt(spooled));
    }

    /** Only while the service answers, or every worker on a spool would take on the results of all the others. */
    private void searchSpoolIfDue(Spool folder) {
        if (System.nanoTime() - lastSpoolNanos > SPOOL_INTERVAL.toNanos()) {
            lastSpoolNanos = System.nanoTime();
            folder.collectAbandoned(this::adopt);
        }
    }

    private void deliver(Result result) {
        lastWorkNanos = System.nanoTime();
        link.send(WorkerMessage.newBuilder().setResult(result));
        leaveIfDrained();
    }

    private void drainIfIdle(Duration limit) {
        Duration remaining = tickets.isEmpty() ? limit.minusNanos(System.nanoTime() - lastWorkNanos) : limit;
        if (tickets.isEmpty() && remaining.isNegative()) {
            options.log().accept("Leaving, as there has been no work for " + Durations.format(limit) + ".");
            beginDraining();
        } else {
            loop.after(remaining.plusMillis(10), () -> drainIfIdle(limit));
        }
    }

    private void beginDraining() {
        if (!tickets.isDraining()) {
            tickets.drain();
            link.send(WorkerMessage.newBuilder().setDrain(Drain.getDefaultInstance()));
            leaveIfDrained();
        }
    }

    private void leaveIfDrained() {
        if (!tickets.isDraining()) {
            return;
        }
        if (tickets.isEmpty()) {
            leave();
        } else if (!holdsWork()) {
            // What is left is not worth waiting for: a lease ends by itself, and the spool keeps what others ran.
            loop.after(Duration.ofSeconds(1), this::leave);
        }
    }

    private boolean holdsWork() {
        return tickets.isSimulating() || !tickets.finished().isEmpty();
    }

    private void leave() {
        if (leaving) {
            return;
        }
        leaving = true;
        link.close(() -> {
            reportUnconfirmed();
            stop();
        });
    }

    private void reportUnconfirmed() {
        List<String> finished = tickets.finished();
        long spooled = spool.map(
                        folder -> finished.stream().filter(folder::holds).count())
                .orElse(0L);
        if (spooled > 0) {
            options.log()
                    .accept(spooled + " finished result(s) stay in "
                            + options.spool().orElseThrow() + ". The next worker on that folder delivers them.");
        }
        if (failure == null && finished.size() > spooled) {
            failure = "The service did not confirm " + (finished.size() - spooled)
                    + " finished result(s). It will have those that it lacks simulated again.";
        }
    }

    private void crashed(Throwable cause) {
        failure = "The worker crashed: " + cause;
        stop();
    }

    private void stop() {
        tickets.stop();
        spool.ifPresent(Spool::close);
        loop.stop();
        left.countDown();
    }

    private final class Conversation implements Link.Listener {
        @Override
        public void opened() {
            tickets.forgetEarlyTasks();
            Hello.Builder hello =
                    identity.clone().addAllRunning(tickets.running()).setDraining(tickets.isDraining());
            tickets.undelivered().forEach(result -> hello.addUndelivered(result.getTicket()));
            link.send(WorkerMessage.newBuilder().setHello(hello));
            tickets.undelivered()
                    .forEach(result -> link.send(WorkerMessage.newBuilder().setResult(result)));
        }

        @Override
        public void received(ServiceMessage message) {
            message.getBatch().getTasksList().forEach(tickets::take);
            message.getCancel().getTicketsList().forEach(tickets::cancel);
            spool.ifPresent(folder -> message.getAcknowledge().getUnknownList().forEach(folder::keep));
            message.getAcknowledge().getTicketsList().forEach(tickets::acknowledge);
            spool.ifPresent(Worker.this::searchSpoolIfDue);
            if (message.hasSetAside()) {
                options.log()
                        .accept("The service sends no more "
                                + message.getSetAside().getEvaluator() + " tasks here: "
                                + message.getSetAside().getReason() + " Repair this worker and restart it.");
            }
            leaveIfDrained();
        }

        /** With simulations at stake it keeps trying, as the service may yet be put right. */
        @Override
        public void refused(String reason) {
            if (!holdsWork()) {
                failure = reason;
                leave();
            }
        }
    }
}
