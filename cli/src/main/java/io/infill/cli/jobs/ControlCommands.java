package io.infill.cli.jobs;

import io.infill.cli.client.ServiceClient;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The commands that change a job's state. */
public final class ControlCommands {
    private ControlCommands() {}

    @Command(name = "pause", description = "Starts no more of a job's simulations. Running ones finish.")
    public static final class Pause extends JobCommand {
        @Override
        boolean changesJob() {
            return true;
        }

        @Override
        void execute(ServiceClient client, String jobId) {
            out().println(state(client.control(jobId, "pause")));
        }
    }

    @Command(name = "resume", description = "Continues a paused or failed job, or a finished one with a larger budget.")
    public static final class Resume extends JobCommand {
        @Override
        boolean changesJob() {
            return true;
        }

        @Option(names = "--budget", paramLabel = "B", description = "A new budget for the job.")
        private @Nullable Integer budget;

        @Override
        void execute(ServiceClient client, String jobId) {
            boolean running =
                    budget != null && client.setBudget(jobId, budget).state().equals("running");
            out().println(state(running ? client.job(jobId) : client.control(jobId, "resume")));
        }
    }

    @Command(name = "cancel", description = "Ends a job and its running simulations. Its results stay.")
    public static final class Cancel extends JobCommand {
        @Override
        boolean changesJob() {
            return true;
        }

        @Override
        void execute(ServiceClient client, String jobId) {
            out().println(state(client.control(jobId, "cancel")));
        }
    }
}
