package io.infill.benchmarks.fleet;

import io.infill.cli.shell.BaseCommand;
import io.infill.service.runtime.ServiceOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;

@Command(name = "recovery", description = "Times how soon a lost worker's design runs elsewhere.")
public final class RecoveryCommand extends BaseCommand {
    @Override
    protected void execute() throws IOException, InterruptedException {
        try (Rig rig = new Rig()) {
            Rig.Ports ports = Rig.Ports.free();
            rig.serve(ports);
            // A service that has just started gives silent workers one lease to come back.
            Thread.sleep(ServiceOptions.DEFAULT_LEASE.toMillis() / 2);
            for (String signal : List.of("KILL", "STOP")) {
                Files.writeString(rig.folder().resolve("simulate"), ": > \"$1\"; sleep 600");
                String worker = "worker --service %s --only %s --evaluator %2$s --name %%s -- sh simulate %%<s"
                        .formatted(ports.address(), signal);
                Process victim = rig.infill(worker.formatted(signal + "-first"));
                rig.client(ports).submit(Rig.job(signal, 2, "algorithm: random; budget: 1"), false);
                Rig.until(() -> Files.exists(rig.folder().resolve(signal + "-first")));
                rig.infill(worker.formatted(signal + "-second"));
                Rig.until(() -> rig.number("SELECT count(*) FROM worker WHERE name = '" + signal + "-second'") > 0);

                long lost = System.nanoTime();
                Rig.signal(victim.pid(), signal);
                Rig.until(() -> Files.exists(rig.folder().resolve(signal + "-second")));
                out().printf(
                                Locale.ROOT,
                                "After SIG%s the design ran elsewhere in %.1f s (the lease is %s s)%n",
                                signal,
                                Rig.secondsSince(lost),
                                ServiceOptions.DEFAULT_LEASE.toSeconds());
            }
        }
    }
}
