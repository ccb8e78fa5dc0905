package io.infill.cli.launch;

import io.infill.db.Backup;
import io.infill.extension.command.BaseCommand;
import io.infill.extension.command.CommandFailure;
import io.infill.extension.command.Words;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "restore",
        description = "Loads a backup into a new folder or an empty database. Unfinished jobs continue there.")
public final class RestoreCommand extends BaseCommand {
    @Parameters(paramLabel = "FILE", description = "A file from 'infill backup'.")
    private Path file;

    @Mixin
    private DataLocation target;

    @Override
    protected void execute() throws IOException {
        if (!Files.isRegularFile(file)) {
            throw CommandFailure.wrongInput("There is no file " + file + ". Check the path.");
        }
        target.write(address -> {
            try (BufferedReader in =
                    new BufferedReader(new InputStreamReader(Files.newInputStream(file), StandardCharsets.UTF_8))) {
                err().println("Restored " + Words.count((int) Backup.restore(in, address), "job") + ".");
            }
        });
    }
}
