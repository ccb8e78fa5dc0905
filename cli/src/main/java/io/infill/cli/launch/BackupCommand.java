package io.infill.cli.launch;

import io.infill.db.Backup;
import io.infill.extension.command.BaseCommand;
import io.infill.extension.command.CommandFailure;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "backup", description = "Copies every job and evaluation into one file, also while jobs run.")
public final class BackupCommand extends BaseCommand {
    @Parameters(paramLabel = "FILE", description = "The file to write. It must be new.")
    private Path file;

    @Mixin
    private DataLocation source;

    @Override
    protected void execute() throws IOException {
        Path parent = file.toAbsolutePath().getParent();
        if (Files.exists(file) || parent == null || !Files.isDirectory(parent)) {
            throw CommandFailure.wrongInput(
                    file + " exists already, or its folder does not. Name a new file in an existing folder.");
        }
        Path draft = Files.createTempFile(parent, ".backup", "");
        try {
            source.read(address -> {
                try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(draft))) {
                    Backup.write(address, out);
                }
            });
            try (FileChannel written = FileChannel.open(draft, StandardOpenOption.WRITE)) {
                written.force(true);
            }
            Files.move(draft, file);
        } finally {
            Files.deleteIfExists(draft);
        }
        err().println("Wrote " + file + ". 'infill restore' loads it into a new folder or an empty database.");
    }
}
