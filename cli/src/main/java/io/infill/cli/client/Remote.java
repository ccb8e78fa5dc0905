package io.infill.cli.client;

import io.infill.cli.shell.Environment;
import io.infill.extension.command.CommandFailure;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which service a command talks to. */
public final class Remote {
    @Option(
            names = "--url",
            paramLabel = "URL",
            defaultValue = "${env:INFILL_URL:-http://localhost:8080}",
            description =
                    "The service. Default: INFILL_URL, or else http://localhost:8080. The token comes from INFILL_TOKEN.")
    private String url = "";

    @Option(names = "--ca", paramLabel = "FILE", description = "For https, trusts this PEM file. Default: INFILL_CA.")
    private @Nullable Path authority;

    public boolean hasToken() {
        return token().isPresent();
    }

    private static Optional<String> token() {
        return Environment.token("INFILL_TOKEN").or(() -> Environment.token("INFILL_READ_TOKEN"));
    }

    public ServiceClient client() {
        String token = token().orElseThrow(() -> CommandFailure.wrongInput(
                "There is no token. Set INFILL_TOKEN to the service's; 'infill serve' keeps one in DIR/token."));
        return new ServiceClient(
                url,
                token,
                Optional.ofNullable(authority)
                        .or(() -> Environment.value("INFILL_CA").map(Path::of)));
    }
}
