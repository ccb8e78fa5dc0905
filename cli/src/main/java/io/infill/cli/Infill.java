package io.infill.cli;

import io.infill.cli.design.CheckCommand;
import io.infill.cli.design.InitCommand;
import io.infill.cli.extensions.Extensions;
import io.infill.cli.jobs.AmendCommand;
import io.infill.cli.jobs.AskCommand;
import io.infill.cli.jobs.ControlCommands;
import io.infill.cli.jobs.DeleteCommand;
import io.infill.cli.jobs.ExportCommand;
import io.infill.cli.jobs.FrontCommand;
import io.infill.cli.jobs.ImportCommand;
import io.infill.cli.jobs.PredictCommand;
import io.infill.cli.jobs.RerunCommand;
import io.infill.cli.jobs.ShowCommand;
import io.infill.cli.jobs.StatusCommand;
import io.infill.cli.jobs.SubmitCommand;
import io.infill.cli.jobs.TellCommand;
import io.infill.cli.jobs.ToleranceCommand;
import io.infill.cli.jobs.TryCommand;
import io.infill.cli.jobs.WithdrawCommand;
import io.infill.cli.jobs.WorkersCommand;
import io.infill.cli.launch.BackupCommand;
import io.infill.cli.launch.RestoreCommand;
import io.infill.cli.launch.RunCommand;
import io.infill.cli.launch.ServeCommand;
import io.infill.cli.worker.WorkerCommand;
import io.infill.extension.command.CommandFailure;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point. */
@Command(
        name = "infill",
        description = "Finds the best trade-offs of a design in as few simulations as it can.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Infill.Version.class,
        synopsisSubcommandLabel = "COMMAND",
        footer = "%nExit status: 0 done, 1 the job or the system failed, 2 wrong input.")
public final class Infill {
    private static final List<CommandGroup> OWN = List.of(
            new CommandGroup(
                    "Run a study on this machine", List.of(InitCommand.class, CheckCommand.class, RunCommand.class)),
            new CommandGroup(
                    "Look at the results",
                    List.of(
                            StatusCommand.class,
                            FrontCommand.class,
                            ShowCommand.class,
                            PredictCommand.class,
                            ToleranceCommand.class,
                            ExportCommand.class)),
            new CommandGroup(
                    "Change a study",
                    List.of(
                            AmendCommand.class,
                            ImportCommand.class,
                            WithdrawCommand.class,
                            RerunCommand.class,
                            TryCommand.class,
                            ControlCommands.Pause.class,
                            ControlCommands.Resume.class,
                            ControlCommands.Cancel.class,
                            DeleteCommand.class)),
            new CommandGroup("Do experiments by hand", List.of(AskCommand.class, TellCommand.class)),
            new CommandGroup(
                    "Use a service and its workers",
                    List.of(
                            ServeCommand.class,
                            WorkerCommand.class,
                            WorkersCommand.class,
                            SubmitCommand.class,
                            BackupCommand.class,
                            RestoreCommand.class)));
    private static final List<CommandGroup> GROUPS = Stream.concat(
                    OWN.stream(),
                    Extensions.ALL.stream()
                            .map(extension -> new CommandGroup(extension.heading(), extension.commands())))
            .toList();
    private static final List<Class<?>> COMMANDS =
            GROUPS.stream().flatMap(group -> group.commands().stream()).toList();

    private Infill() {}

    public static void main(String[] args) {
        // Setting up every command would take longer than most of them run.
        List<Class<?>> named = COMMANDS.stream()
                .filter(command -> args.length > 0
                        && command.getAnnotation(Command.class).name().equals(args[0]))
                .toList();
        System.exit(commandLine(named.isEmpty() ? COMMANDS : named).execute(args));
    }

    public static CommandLine commandLine() {
        return commandLine(COMMANDS);
    }

    private static CommandLine commandLine(List<Class<?>> commands) {
        CommandLine infill = new CommandLine(new Infill());
        commands.forEach(command -> infill.addSubcommand(
                command == InitCommand.class ? InitCommand.withExtensions() : new CommandLine(command)));
        infill.getHelpSectionMap().put(CommandLine.Model.UsageMessageSpec.SECTION_KEY_COMMAND_LIST_HEADING, help -> "");
        infill.getHelpSectionMap()
                .put(
                        CommandLine.Model.UsageMessageSpec.SECTION_KEY_COMMAND_LIST,
                        help -> GROUPS.stream()
                                .map(group -> group.listing(help))
                                .collect(Collectors.joining()));
        return infill.setExpandAtFiles(false)
                .setParameterExceptionHandler(Infill::wrongUsage)
                .setExecutionExceptionHandler(Infill::failed);
    }

    private static int wrongUsage(CommandLine.ParameterException wrong, String[] args) {
        CommandLine command = wrong.getCommandLine();
        if (args.length == 0) {
            command.usage(command.getErr());
            return CommandFailure.WRONG_INPUT;
        }
        command.getErr().println("infill: " + wrong.getMessage());
        CommandLine.UnmatchedArgumentException.printSuggestions(wrong, command.getErr());
        boolean takesCommand = command.getCommandSpec().usageMessage().showEndOfOptionsDelimiterInUsageHelp();
        if (takesCommand
                && wrong instanceof CommandLine.UnmatchedArgumentException
                && !List.of(args).contains("--")) {
            command.getErr().println("If it is your simulator's option, put -- before the simulator's command.");
        }
        command.getErr().println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        return CommandFailure.WRONG_INPUT;
    }

    private static int failed(Exception cause, CommandLine command, CommandLine.ParseResult parsed) {
        CommandFailure failure = CommandFailure.of(cause);
        command.getErr().println("infill: " + failure.getMessage());
        if (System.getenv("INFILL_DEBUG") != null) {
            cause.printStackTrace(command.getErr());
        }
        return failure.exitStatus();
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"infill " + Infill.class.getPackage().getImplementationVersion()};
        }
    }
}
