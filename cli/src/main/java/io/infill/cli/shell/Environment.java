package io.infill.cli.shell;

import io.infill.extension.command.CommandFailure;
import java.util.Optional;

/** Environment variables. One that is empty counts as unset, as container tools leave them. */
public final class Environment {
    private Environment() {}

    public static Optional<String> value(String name) {
        return Optional.ofNullable(System.getenv(name)).map(String::strip).filter(value -> !value.isEmpty());
    }

    public static Optional<String> token(String name) {
        Optional<String> token = value(name);
        if (token.isPresent() && !token.get().matches("[ -~]+")) {
            throw CommandFailure.wrongInput(name + " holds characters other than plain ASCII. Use letters and digits.");
        }
        return token;
    }
}
