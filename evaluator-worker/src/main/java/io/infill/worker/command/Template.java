package io.infill.worker.command;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.infill.proto.v1.Input;
import io.infill.text.Spelling;
import io.infill.worker.evaluator.Inputs;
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
record Template(Path source, String name, String text, boolean executable) {
    private static final String INSIDE = "([^{}:\\r\\n]{1,200}+)(?::([^{}\\s]{1,20}+))?";
    /** Doubled braces stand for single ones, and a shell's own ${name} is no placeholder. */
    private static final Pattern BRACES = Pattern.compile("\\{\\{" + INSIDE + "}}|(?<!\\$)\\{" + INSIDE + "}");

    private static final Pattern NAME = Pattern.compile("\\p{L}[\\p{L}\\p{N}_.]*");
    private static final Pattern FORMAT = Pattern.compile("[-+0]{0,2}\\d{0,2}(d|(\\.\\d{1,2})?[eEfgG])");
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
            return new Template(file, name, text, Files.isExecutable(file));
        } catch (IOException e) {
            throw place.wrong(file + " cannot be read as a file (" + e.getMessage() + "). Check the path.");
        }
    }

    byte[] saved() {
        return text.getBytes(ISO_8859_1);
    }

    /** @throws SettingsException if a placeholder does not fit the job's variables */
    byte[] fill(List<Input> design) {
        return BRACES.matcher(text)
                .replaceAll(match -> Matcher.quoteReplacement(replacement(match, design)))
                .getBytes(ISO_8859_1);
    }

    private String replacement(MatchResult match, List<Input> design) {
        boolean doubled = match.group(1) != null;
        String variable = new String(match.group(doubled ? 1 : 3).getBytes(ISO_8859_1), UTF_8);
        List<String> variables = design.stream().map(Input::getName).toList();
        if (!variables.contains(variable) && !NAME.matcher(variable).matches()) {
            return match.group();
        }
        if (doubled) {
            return match.group().substring(1, match.group().length() - 1);
        }
        if (!variables.contains(variable)) {
            throw wrong(
                    match,
                    "the job has no variable '" + variable + "'. " + Spelling.suggest(variable, variables)
                            + " For the braces themselves, write {" + match.group() + "}.");
        }
        Input input = design.get(variables.indexOf(variable));
        String value = match.group(4) == null ? plain(match, input) : formatted(match, input);
        return new String(value.getBytes(UTF_8), ISO_8859_1);
    }

    private String plain(MatchResult match, Input input) {
        if (input.hasText() && isScript() && !HARMLESS.matcher(input.getText()).matches()) {
            throw wrong(
                    match,
                    "this template is a script, which could run the value '" + input.getText()
                            + "'. Use only letters, digits and _ . + - in the values of " + input.getName() + ".");
        }
        return Inputs.text(input);
    }

    private String formatted(MatchResult match, Input input) {
        String format = match.group(4);
        String problem = "'" + format + "' is no format for " + input.getName()
                + ". Write one such as 10.4f or .6e, or 5d for an integer.";
        if (!FORMAT.matcher(format).matches() || input.hasText() || (format.endsWith("d") && !input.hasInteger())) {
            throw wrong(match, problem);
        }
        try {
            return format.endsWith("d")
                    ? String.format(Locale.ROOT, "%" + format, input.getInteger())
                    : String.format(Locale.ROOT, "%" + format, Inputs.number(input));
        } catch (IllegalFormatException e) {
            throw wrong(match, problem);
        }
    }

    private boolean isScript() {
        return text.startsWith("#!") || SCRIPT_NAME.matcher(name).matches();
    }

    private SettingsException wrong(MatchResult match, String problem) {
        long line = text.substring(0, match.end()).lines().count();
        return new SettingsException("template " + name + ", line " + line, problem);
    }
}
