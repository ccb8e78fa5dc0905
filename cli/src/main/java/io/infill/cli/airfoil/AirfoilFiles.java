package io.infill.cli.airfoil;

import io.infill.cli.files.UserFiles;
import io.infill.cli.shell.CommandFailure;
import io.infill.text.InvalidInputException;
import io.infill.text.TextFiles;
import io.infill.text.document.Documents;
import io.infill.worker.airfoil.AirfoilFile;
import io.infill.worker.airfoil.AirfoilFileException;
import java.nio.file.Path;

/** Reads a user's coordinate file, in any encoding. */
public final class AirfoilFiles {
    private AirfoilFiles() {}

    public static AirfoilFile read(Path file) {
        try {
            return AirfoilFile.parse(TextFiles.decode(UserFiles.bytes(file, Documents.MAX_BYTES)));
        } catch (AirfoilFileException | InvalidInputException wrong) {
            throw CommandFailure.wrongInput(file + ": " + wrong.getMessage());
        }
    }
}
