package io.infill.cli.jobs;

import io.infill.cli.client.Remote;
import io.infill.extension.command.BaseCommand;
import io.infill.extension.command.TextTable;
import io.infill.job.rest.WorkerView;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "workers", description = "Lists the workers that are connected to a service.")
public final class WorkersCommand extends BaseCommand {
    @Mixin
    private Remote remote;

    @Override
    protected void execute() {
        WorkerView[] workers = remote.client().get("/workers", WorkerView[].class);
        if (workers.length == 0) {
            out().println("No worker is connected. Start one with 'infill worker'.");
            return;
        }
        TextTable table = new TextTable(List.of("name", "busy", "state", "offers", "versions"));
        for (WorkerView worker : workers) {
            String state =
                    worker.setAside().isEmpty() ? "ready" : "set aside for " + String.join(", ", worker.setAside());
            table.add(List.of(
                    worker.name(),
                    worker.running().size() + "/" + worker.slots(),
                    worker.draining() ? "draining" : state,
                    String.join(" ", worker.evaluators()),
                    String.join(" ", worker.versions())));
        }
        table.print(out());
    }
}
