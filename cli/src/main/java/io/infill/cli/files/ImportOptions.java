package io.infill.cli.files;

import static io.infill.text.InvalidInputException.quote;

import io.infill.extension.command.CommandFailure;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import picocli.CommandLine.Option;

/** The options that say what imported results are to the job. */
public final class ImportOptions {
    private Optional<String> choice = Optional.empty();

    @Option(
            names = "--guide",
            description =
                    "The results are of a related study: the models learn from them, and they are never on the front.")
    private boolean guide;

    @Option(
            names = "--old-results",
            paramLabel = "keep|guide",
            description =
                    "keep lets imported results count although they ran with other defined values or settings; guide is --guide.")
    void choose(String word) {
        choice = Optional.of(word);
    }

    /** keep, guide or nothing. */
    public Optional<String> choice() {
        if (choice.isPresent() && !Set.of("keep", "guide").contains(choice.get())) {
            throw CommandFailure.wrongInput("--old-results: " + quote(choice.get())
                    + " is nothing that an import can do. Give keep or guide, or leave it out.");
        }
        if (guide && choice.equals(Optional.of("keep"))) {
            throw CommandFailure.wrongInput(
                    "--guide keeps the results off the front, and --old-results keep lets them count. Give one of the two.");
        }
        return guide ? Optional.of("guide") : choice;
    }

    /** Refuses --guide if there is nothing to import. */
    public static void requireFiles(boolean guide, List<Path> files) {
        if (guide && files.isEmpty()) {
            throw CommandFailure.wrongInput(
                    "--guide says what imported results are. Add --import with their CSV file. For the job's own results, use --old-results guide.");
        }
    }
}
