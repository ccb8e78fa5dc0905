package io.infill.airfoil.commands;

import io.infill.airfoil.geometry.AirfoilFile;
import io.infill.airfoil.geometry.AirfoilFileException;
import io.infill.extension.command.CommandFailure;
import io.infill.extension.command.UserFiles;
import io.infill.text.InvalidInputException;
import io.infill.text.TextFiles;
import io.infill.text.document.Documents;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Reads a user's coordinate file, in any encoding. Where there is no such file, a NACA number will do. */
final class AirfoilFiles {
    private AirfoilFiles() {}

    static AirfoilFile read(Path file) {
        try {
            return Optional.of(file)
                    .filter(Files::notExists)
                    .flatMap(name -> named(name.toString()))
                    .orElseGet(() -> AirfoilFile.parse(TextFiles.decode(UserFiles.bytes(file, Documents.MAX_BYTES))));
        } catch (AirfoilFileException | InvalidInputException wrong) {
            throw CommandFailure.wrongInput(file + ": " + wrong.getMessage());
        }
    }

    private static Optional<AirfoilFile> named(String name) {
        AirfoilFile.sixSeries(name).ifPresent(reason -> {
            throw CommandFailure.wrongInput(reason);
        });
        Optional<AirfoilFile> section = AirfoilFile.named(name);
        if (section.isEmpty() && name.matches("(?i)NACA[\\s_-]*\\d[\\dA\\s()_-]*")) {
            throw CommandFailure.wrongInput("There is no file " + name + ", and Infill builds only four- and five-digit"
                    + " NACA sections, such as naca2412. Give a coordinate file.");
        }
        return section;
    }
}
