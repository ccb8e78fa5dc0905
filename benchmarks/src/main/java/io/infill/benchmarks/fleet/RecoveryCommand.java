package io.infill.benchmarks.fleet;

import io.infill.extension.command.BaseCommand;
import io.infill.rig.Lab;
import io.infill.rig.Program;
import io.infill.rig.Replica;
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
        try (Lab lab = Lab.forMeasuring()) {
            Replica replica = new Replica(lab, "").ready();
            // A service that has just started gives silent workers one lease to come back.
            Thread.sleep(ServiceOptions.DEFAULT_LEASE.toMillis() / 2);
            for (String signal : List.of("KILL", "STOP")) {
                Files.writeString(lab.file("simulate"), ": > \"$1\"; sleep 600");
                String worker = "worker --service %s --only %s --evaluator %2$s --name %%s -- sh simulate %%<s"
                        .formatted(replica.address(), signal);
                Program victim = lab.infill(worker.formatted(signal + "-first"));
                TimedJobs.client(replica).submit(TimedJobs.job(signal, 2, "algorithm: random; budget: 1"), false);
                Lab.until(() -> Files.exists(lab.file(signal + "-first")));
                lab.infill(worker.formatted(signal + "-second"));
                Lab.until(() ->
                        lab.database().number("SELECT count(*) FROM worker WHERE name = '" + signal + "-second'") > 0);

                long lost = System.nanoTime();
                victim.signal(signal);
                Lab.until(() -> Files.exists(lab.file(signal + "-second")));
                out().printf(
                                Locale.ROOT,
                                "After SIG%s the design ran elsewhere in %.1f s (the lease is %s s)%n",
                                signal,
                                TimedJobs.secondsSince(lost),
                                ServiceOptions.DEFAULT_LEASE.toSeconds());
            }
        }
    }
}
