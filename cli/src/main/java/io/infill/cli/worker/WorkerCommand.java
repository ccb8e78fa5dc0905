package io.infill.cli.worker;

import io.infill.cli.shell.Environment;
import io.infill.cli.shell.Signals;
import io.infill.extension.command.BaseCommand;
import io.infill.extension.command.CommandFailure;
import io.infill.text.Durations;
import io.infill.text.Spelling;
import io.infill.worker.Commands;
import io.infill.worker.evaluator.Evaluator;
import io.infill.worker.fleet.Worker;
import io.infill.worker.fleet.WorkerOptions;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code infill worker}. */
@Command(
        name = "worker",
        sortOptions = false,
        showEndOfOptionsDelimiterInUsageHelp = true,
        description = {
            "Evaluates designs for a service.",
            "The token comes from INFILL_WORKER_TOKEN, or else INFILL_TOKEN. On SIGTERM, SIGHUP or Ctrl-C the worker finishes"
                    + " its simulations and leaves; a second signal ends them."
        })
public final class WorkerCommand extends BaseCommand {
    @Option(
            names = "--service",
            required = true,
            split = ",",
            paramLabel = "HOST:PORT",
            description = "The service's gRPC address, or one for each replica.")
    private List<String> addresses = new ArrayList<>();

    @Option(names = "--slots", paramLabel = "N", description = "Simulations at once. Default: one for each core.")
    private int slots = Runtime.getRuntime().availableProcessors();

    @Option(names = "--name", paramLabel = "NAME", description = "Stored with its results. Default: host and process.")
    private @Nullable String name;

    @Option(names = "--tls", description = "Connects with TLS, trusting the system's authorities.")
    private boolean tls;

    @Option(
            names = "--ca",
            paramLabel = "FILE",
            defaultValue = "${env:INFILL_CA}",
            description = "Connects with TLS, trusting this PEM file. Default: INFILL_CA.")
    private @Nullable Path authority;

    @Option(
            names = "--idle-exit",
            paramLabel = "TIME",
            converter = TimeConverter.class,
            description = "Leaves after this long without work, as in 10m.")
    private @Nullable Duration idleExit;

    @Option(
            names = "--drain-after",
            paramLabel = "TIME",
            converter = TimeConverter.class,
            description = "Takes no more work after this long, finishes and leaves.")
    private @Nullable Duration drainAfter;

    @Option(
            names = "--spool",
            paramLabel = "DIR",
            description = "Keeps finished results here until they are stored. Any later worker on DIR delivers them.")
    private @Nullable Path spool;

    @Option(names = "--only", split = ",", paramLabel = "NAME", description = "Offers no evaluators but these.")
    private List<String> only = new ArrayList<>();

    @Option(names = "--evaluator", paramLabel = "NAME", description = "The name under which COMMAND is offered.")
    private @Nullable String commandName;

    @Mixin
    private EvaluatorOptions evaluators;

    @Mixin
    private WorkerFolders folders;

    @Parameters(paramLabel = "COMMAND", description = "Your simulator and its arguments.")
    private List<String> command = new ArrayList<>();

    @Override
    protected void execute() throws InterruptedException {
        Worker worker = start(folders.keeping(offered(), trusted(), this::log));
        AtomicBoolean signalled = new AtomicBoolean();
        Signals.onStop(() -> {
            if (signalled.getAndSet(true)) {
                log("Ending the running simulations.");
                worker.abort();
            } else {
                log("Finishing the running simulations, then leaving. A second signal ends them.");
                worker.drain();
            }
        });
        if (drainAfter != null && !worker.await(drainAfter)) {
            log("Taking no more work, as " + Durations.format(drainAfter) + " have passed.");
            worker.drain();
        }
        Optional<String> trouble = worker.await();
        folders.finish();
        trouble.ifPresent(reason -> {
            throw CommandFailure.failed(reason);
        });
    }

    private List<Evaluator> offered() {
        if (command.isEmpty() != (commandName == null)) {
            throw CommandFailure.wrongInput("A command and its name go together: --evaluator NAME -- COMMAND."
                    + " To offer just some of the other evaluators, use --only NAME.");
        }
        String named = Objects.requireNonNullElse(commandName, "");
        Map<String, Evaluator> offered =
                evaluators.byName(named, command, each -> only.isEmpty() || only.contains(each));
        for (String wanted : only) {
            Evaluator evaluator = offered.get(wanted);
            if (evaluator == null) {
                throw CommandFailure.wrongInput("--only: there is no evaluator '" + wanted + "'. "
                        + Spelling.suggest(
                                wanted,
                                evaluators.byName(named, command, any -> true).keySet()));
            }
            evaluator.unavailable().ifPresent(reason -> {
                throw CommandFailure.failed(reason);
            });
        }
        Optional.ofNullable(spool)
                .ifPresent(
                        place -> offered.values().forEach(each -> Commands.requireNotCopied(each, "--spool", place)));
        return List.copyOf(offered.values());
    }

    private Worker start(List<Evaluator> offered) {
        String token = Environment.token("INFILL_WORKER_TOKEN")
                .or(() -> Environment.token("INFILL_TOKEN"))
                .orElseThrow(() -> CommandFailure.wrongInput(
                        "There is no token. Set INFILL_WORKER_TOKEN or INFILL_TOKEN to the service's."));
        Optional<Path> trusted = trusted();
        try {
            WorkerOptions options = new WorkerOptions(
                    addresses,
                    token,
                    slots,
                    name == null ? hostName() + "-" + ProcessHandle.current().pid() : name,
                    tls || trusted.isPresent() ? Optional.of(new WorkerOptions.Tls(trusted)) : Optional.empty(),
                    Optional.ofNullable(idleExit),
                    Optional.ofNullable(spool),
                    this::log);
            Worker worker = Worker.start(options, offered);
            log("Started " + options + ".");
            return worker;
        } catch (IllegalArgumentException wrong) {
            throw CommandFailure.wrongInput(String.valueOf(wrong.getMessage()));
        }
    }

    private Optional<Path> trusted() {
        return Optional.ofNullable(authority).filter(path -> !path.toString().isEmpty());
    }

    /** Asks the kernel first, as a name lookup can take seconds. */
    private static String hostName() {
        try {
            Path linux = Path.of("/proc/sys/kernel/hostname");
            return Files.exists(linux)
                    ? Files.readAllLines(linux).get(0)
                    : InetAddress.getLocalHost().getHostName();
        } catch (IOException e) {
            return "worker";
        }
    }

    private void log(String line) {
        err().println(Instant.now().truncatedTo(ChronoUnit.SECONDS) + " " + line);
    }
}
