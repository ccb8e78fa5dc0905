package io.infill.service.web.report;

import java.net.URI;
import java.util.HashSet;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Joins ES modules into one script, since a page on disk may import none. It knows only named imports and exported
 * declarations, and the lint rules allow the modules no other form.
 */
final class Bundle {
    private static final Pattern IMPORT = Pattern.compile("^import (\\{[^}]*}) from '([^']+)';", Pattern.MULTILINE);
    private static final Pattern EXPORT =
            Pattern.compile("^export ((?:async function|function|class|const) (\\w+))", Pattern.MULTILINE);

    private final UnaryOperator<String> files;
    private final Set<String> seen = new HashSet<>();
    private final StringBuilder script = new StringBuilder("const modules = {};\n");

    private Bundle(UnaryOperator<String> files) {
        this.files = files;
    }

    /** @param files gives a module's text for its path */
    static String of(String entry, UnaryOperator<String> files) {
        Bundle bundle = new Bundle(files);
        bundle.add(entry);
        return bundle.script.toString();
    }

    private void add(String path) {
        if (!seen.add(path)) {
            return;
        }
        String body = IMPORT.matcher(files.apply(path)).replaceAll(found -> {
            String imported = URI.create(path).resolve(found.group(2)).getPath();
            add(imported);
            return Matcher.quoteReplacement("const " + found.group(1) + " = modules['" + imported + "'];");
        });
        String exported =
                EXPORT.matcher(body).results().map(found -> found.group(2)).collect(Collectors.joining(", "));
        script.append("modules['%s'] = (() => {\n%s\nreturn { %s };\n})();\n"
                .formatted(path, EXPORT.matcher(body).replaceAll("$1"), exported));
    }
}
