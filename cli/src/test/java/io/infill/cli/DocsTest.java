package io.infill.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DocsTest {
    private static final Pattern CODE_BLOCK = Pattern.compile("(?s)```\\w*\n(.*?)```");
    private static final Pattern COMMAND = Pattern.compile("(?m)^(?:\\$ )?(?:\\S*/)?infill ([^#>|\n]*)");
    private static final Pattern WORD = Pattern.compile("\"[^\"]*\"|'[^']*'|\\S+");
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]*))?\\)");

    static Stream<Path> pages() throws IOException {
        return Stream.concat(
                Stream.of(Path.of("../README.md")),
                Files.walk(Path.of("../docs")).filter(file -> file.toString().endsWith(".md")));
    }

    @ParameterizedTest
    @MethodSource("pages")
    void commandsParseAndLinksLeadSomewhere(Path page) throws IOException {
        String text = Files.readString(page);
        List<String> commands = CODE_BLOCK
                .matcher(text)
                .results()
                .flatMap(block ->
                        COMMAND.matcher(block.group(1).replace("\\\n", " ")).results())
                .map(line -> line.group(1))
                .toList();

        assertThat(commands)
                .allSatisfy(command -> assertThat(Infill.commandLine()
                                .parseArgs(WORD.matcher(command)
                                        .results()
                                        .map(word -> word.group())
                                        .toArray(String[]::new))
                                .hasSubcommand())
                        .isTrue());
        assertThat(LINK.matcher(text).results()).allSatisfy(link -> {
            Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
            assertThat(target).exists();
            if (link.group(2) != null) {
                assertThat(anchors(target)).contains(link.group(2));
            }
        });
    }

    private static List<String> anchors(Path page) throws IOException {
        return Files.readAllLines(page).stream()
                .filter(line -> line.startsWith("#"))
                .map(line -> line.toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\w -]", "")
                        .strip()
                        .replace(' ', '-'))
                .toList();
    }
}
