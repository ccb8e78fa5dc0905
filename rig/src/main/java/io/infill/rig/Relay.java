package io.infill.rig;

import io.infill.db.DatabaseAddress;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A way to a database on loopback that can go silent, as when a network drops packets and closes nothing. */
public final class Relay implements AutoCloseable {
    private final DatabaseAddress target;
    private final ServerSocket listener;
    private final ExecutorService pumps = Executors.newCachedThreadPool();
    private boolean silent;

    public Relay(DatabaseAddress target) {
        this.target = target;
        try {
            listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        pumps.execute(this::accept);
    }

    public DatabaseAddress address() {
        return LabDatabase.onPort(target, listener.getLocalPort());
    }

    /** What is held back passes once the silence ends. */
    public synchronized void silence(boolean on) {
        silent = on;
        notifyAll();
    }

    private synchronized void awaitEndOfSilence() throws InterruptedException {
        while (silent) {
            wait();
        }
    }

    private void accept() {
        while (!listener.isClosed()) {
            try {
                connect(listener.accept());
            } catch (IOException closed) {
                // The relay or the database is down.
            }
        }
    }

    private void connect(Socket client) throws IOException {
        try {
            Socket server = new Socket(InetAddress.getLoopbackAddress(), LabDatabase.port(target));
            pumps.execute(() -> pump(client, server));
            pumps.execute(() -> pump(server, client));
        } catch (IOException refused) {
            client.close();
        }
    }

    private void pump(Socket from, Socket to) {
        byte[] buffer = new byte[16_384];
        try (from;
                to) {
            to.setTcpNoDelay(true);
            for (int length = 0; length >= 0; length = from.getInputStream().read(buffer)) {
                awaitEndOfSilence();
                to.getOutputStream().write(buffer, 0, length);
            }
        } catch (IOException | InterruptedException ended) {
            // Closing both sockets tells the other side.
        }
    }

    @Override
    public void close() throws IOException {
        listener.close();
        pumps.shutdownNow();
    }
}
