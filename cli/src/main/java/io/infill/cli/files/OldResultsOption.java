package io.infill.cli.files;

import static io.infill.text.InvalidInputException.quote;

import io.infill.extension.command.CommandFailure;
import java.util.Optional;
import java.util.Set;
import picocli.CommandLine.Option;

/** The option that says what becomes of stored results when the simulation itself has changed. */
public final class OldResultsOption {
    private Optional<String> choice = Optional.empty();

    @Option(
            names = "--old-results",
            paramLabel = "keep|guide|withdraw",
            description =
                    "Goes on although the simulator or its settings have changed: the stored results still hold, only guide the models (best for a similar simulation), or are withdrawn.")
    void choose(String word) {
        choice = Optional.of(word);
    }

    public Optional<String> choice() {
        if (choice.isPresent() && !Set.of("keep", "guide", "withdraw").contains(choice.get())) {
            throw CommandFailure.wrongInput(
                    "--old-results: " + quote(choice.get()) + " is not keep, guide or withdraw.");
        }
        return choice;
    }
}
