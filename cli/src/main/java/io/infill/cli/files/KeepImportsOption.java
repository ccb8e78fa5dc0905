package io.infill.cli.files;

import static io.infill.text.InvalidInputException.quote;

import io.infill.extension.command.CommandFailure;
import java.util.Optional;
import picocli.CommandLine.Option;

/** The option that lets imported results count although the simulator was given something else. */
public final class KeepImportsOption {
    private Optional<String> choice = Optional.empty();

    @Option(
            names = "--old-results",
            paramLabel = "keep",
            description = "Lets imported results count although they ran with other defined values or settings.")
    void choose(String word) {
        choice = Optional.of(word);
    }

    public boolean keep() {
        if (!choice.orElse("keep").equals("keep")) {
            throw CommandFailure.wrongInput("--old-results: " + quote(choice.orElseThrow())
                    + " is nothing that an import can do. Give keep, or leave it out.");
        }
        return choice.isPresent();
    }
}
