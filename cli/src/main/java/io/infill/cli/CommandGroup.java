package io.infill.cli;

import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** Commands that {@code infill --help} lists together. */
record CommandGroup(String heading, List<Class<?>> commands) {
    private static final int NAME_WIDTH = 12;
    private static final int INDENT = 2;

    String listing(CommandLine.Help help) {
        CommandLine.Help.TextTable table = CommandLine.Help.TextTable.forColumns(
                help.colorScheme(),
                new CommandLine.Help.Column(NAME_WIDTH, INDENT, CommandLine.Help.Column.Overflow.SPAN),
                new CommandLine.Help.Column(
                        help.commandSpec().usageMessage().width() - NAME_WIDTH,
                        0,
                        CommandLine.Help.Column.Overflow.WRAP));
        table.indentWrappedLines = 0;
        commands.stream()
                .map(command -> command.getAnnotation(Command.class))
                .forEach(command -> table.addRowValues(command.name(), command.description()[0]));
        return commands.isEmpty() ? "" : "%n%s:%n%s".formatted(heading, table);
    }
}
