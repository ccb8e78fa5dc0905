package io.infill.cli.shell;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.concurrent.atomic.AtomicBoolean;

/** Lets a command decide how to stop. A shutdown hook would not see a second signal, or choose the exit status. */
public final class Signals {
    private Signals() {}

    /**
     * Runs the action on a new thread at each SIGTERM and Ctrl-C, and when the terminal closes, in place of ending the
     * JVM. A signal that was ignored at the start, as SIGHUP is under nohup, stays ignored.
     */
    public static void onStop(Runnable action) {
        handle("TERM", action);
        handle("INT", action);
        // A closed terminal sends two, the shell's and the kernel's, and they are one request.
        AtomicBoolean hungUp = new AtomicBoolean();
        handle("HUP", () -> {
            if (!hungUp.getAndSet(true)) {
                action.run();
            }
        });
    }

    private static void handle(String name, Runnable action) {
        // sun.misc.Signal is kept for this use (JEP 260), but javac warns about naming it and cannot be silenced.
        try {
            Class<?> signal = Class.forName("sun.misc.Signal");
            Class<?> handler = Class.forName("sun.misc.SignalHandler");
            MethodHandle run = MethodHandles.publicLookup()
                    .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
                    .bindTo(action);
            Object proxy =
                    MethodHandleProxies.asInterfaceInstance(handler, MethodHandles.dropArguments(run, 0, signal));
            signal.getMethod("handle", signal, handler)
                    .invoke(null, signal.getConstructor(String.class).newInstance(name), proxy);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("This Java runtime lacks the module jdk.unsupported", e);
        }
    }
}
