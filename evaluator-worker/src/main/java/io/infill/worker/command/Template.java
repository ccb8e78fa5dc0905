package io.infill.worker.command;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.infill.proto.v1.Input;
import io.infill.worker.evaluator.Inputs;
import io.infill.worker.settings.Names;
import io.infill.worker.settings.Setting;
import io.infill.worker.settings.SettingsException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.IllegalFormatException;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An input file with placeholders: {@code {span}}, or {@code {span:10.4f}} for fixed columns.
 *
 * @param text one character for each byte, so that the file's encoding passes through untouched
 */
record Template(String name, String text, boolean executable) {
    private static final String INSIDE = "([A-Za-z\\x80-\\xff][\\w\\x80-\\xff]*)(?::([-+0-9.]{0,8}[eEfgG]))?";
    /** Doubled braces stand for single ones, and a shell's own ${name} is no placeholder. */
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{\\{" + INSIDE + "}}|(?<!\\$)\\{" + INSIDE + "}");

    private static final Pattern SCRIPT_NAME = Pattern.compile(".*\\.(sh|bash|py|slurm|sbatch)");
    private static final Pattern HARMLESS = Pattern.compile("[\\p{L}\\p{N}_.+-]*");
    private static final int LARGEST_MIB = 16;

    static Template read(Path file, Setting place) {
        try {
            String text = Files.size(file) > LARGEST_MIB << 20 ? "\0" : Files.readString(file, ISO_8859_1);
            if (text.contains("\0")) {
                throw place.wrong(file + " is UTF-16, binary or over " + LARGEST_MIB
                        + " MiB. Save it as UTF-8, or copy it unchanged with 'files'.");
            }
            String name = file.getFileName().toString().replaceFirst("(?<=.)\\.(template|tmpl|tpl)$", "");
            return new Template(name, text, Files.isExecutable(file));
        } catch (IOException e) {
            throw place.wrong(file + " cannot be read as a file (" + e.getMessage() + "). Check the path.");
        }
    }

    /** @throws SettingsException if a placeholder does not fit the job's variables */
    byte[] fill(List<Input> design) {
        return PLACEHOLDER
                .matcher(text)
                .replaceAll(match -> Matcher.quoteReplacement(
                        match.group(1) != null
                                ? match.group().substring(1, match.group().length() - 1)
                                : new String(value(match, design).getBytes(UTF_8), ISO_8859_1)))
                .getBytes(ISO_8859_1);
    }

    private String value(MatchResult match, List<Input> design) {
        String variable = new String(match.group(3).getBytes(ISO_8859_1), UTF_8);
        Input input = design.stream()
                .filter(each -> each.getName().equals(variable))
                .findFirst()
                .orElseThrow(() -> wrong(
                        match,
                        "the job has no variable '" + variable + "'. "
                                + Names.advice(
                                        variable,
                                        design.stream().map(Input::getName).toList())
                                + " For the braces themselves, write {{" + variable + "}}."));
        if (match.group(4) != null) {
            try {
                return String.format(Locale.ROOT, "%" + match.group(4), Inputs.number(input));
            } catch (IllegalFormatException e) {
                throw wrong(match, "'" + match.group(4) + "' is no number format. Write one such as 10.4f or .6e.");
            }
        }
        if (input.hasText() && isScript() && !HARMLESS.matcher(input.getText()).matches()) {
            throw wrong(
                    match,
                    "this template is a script, which could run the value '" + input.getText()
                            + "'. Use only letters, digits and _ . + - in the values of " + variable + ".");
        }
        return Inputs.text(input);
    }

    private boolean isScript() {
        return text.startsWith("#!") || SCRIPT_NAME.matcher(name).matches();
    }

    private SettingsException wrong(MatchResult match, String problem) {
        long line = text.substring(0, match.end()).lines().count();
        return new SettingsException("template " + name + ", line " + line, problem);
    }
}
