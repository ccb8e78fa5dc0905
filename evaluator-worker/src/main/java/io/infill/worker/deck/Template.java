package io.infill.worker.deck;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.infill.proto.v1.Input;
import io.infill.text.InvalidInputException;
import io.infill.text.Place;
import io.infill.text.Spelling;
import io.infill.text.TextFiles;
import io.infill.worker.evaluator.Inputs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** An input file with placeholders: {@code {span}}, or {@code {span:8}} and {@code {span:10.4f}} for fixed columns. */
public final class Template {
    /** Doubled braces stand for single ones, and a shell's own ${name} is no placeholder. */
    private static final Pattern BRACES =
            Pattern.compile("\\{\\{([^{}\\r\\n]{1,220}+)}}|(?<!\\$)\\{([^{}\\r\\n]{1,220}+)}");
    /** A blank after the colon is JSON's or YAML's, unless a whole format follows. */
    private static final Pattern NAME_AND_FORMAT =
            Pattern.compile("([^:]++)(?::(\\S{1,20}+| \\d*\\.\\d+[eEfFgG]| \\d+d))?");

    private static final Pattern NAME = Pattern.compile("\\p{L}[\\p{L}\\p{N}_.]*");
    /** How Dakota's dprepro and APREPRO give a name a value. */
    private static final Pattern ASSIGNMENT =
            Pattern.compile("\\s*+([\\p{L}_][\\p{L}\\p{N}_.]*+)\\s*+=(?!=)\\s*+\\S.*");

    private static final Pattern KEY = Pattern.compile("\"[^\"]*\"|'[^']*'");
    private static final Pattern SCRIPT_NAME = Pattern.compile("(?i).*\\.(sh|bash|py|slurm|sbatch)");
    private static final Pattern HARMLESS = Pattern.compile("[\\p{L}\\p{N}_.+-]*");
    private static final int LARGEST_MIB = 16;
    private static final int MOST_UNFILLED = 10;

    /** One pair of braces. The name is all that they hold, unless that has the form {@code name:format}. */
    private record Braces(int start, int end, int line, boolean doubled, String inside, String name, String format) {}

    private final Path source;
    private final byte[] saved;
    private final String fileName;
    private final String name;
    /** One character for each byte, so that the file's encoding passes through untouched. */
    private final String text;

    private final List<Braces> braces = new ArrayList<>();

    private Template(Path source, Path subfolder, byte[] saved) {
        this.source = source;
        this.saved = saved;
        fileName = source.getFileName().toString().replaceFirst("(?i)(?<=.)\\.(template|tmpl|tpl)$", "");
        name = subfolder.resolve(fileName).toString();
        String bytes = new String(saved, ISO_8859_1);
        // No solver reads UTF-16, or knows what to do with a byte-order mark.
        text = bytes.contains("\0")
                ? asBytes(TextFiles.decode(saved))
                : bytes.replaceFirst("^(\u00EF\u00BB\u00BF)+", "");
        int line = 1;
        int counted = 0;
        for (Matcher match = BRACES.matcher(text); match.find(); counted = match.start()) {
            line += (int) text.substring(counted, match.start())
                    .chars()
                    .filter(each -> each == '\n')
                    .count();
            braces.add(braces(match, line));
        }
    }

    /** @param subfolder where it is written, within an attempt's folder */
    static Template read(Path file, Path subfolder, Place place) {
        String remedy = place.path().endsWith("folder")
                ? " To pass it on unchanged, take .template off its name."
                : " To pass it on unchanged, use --copy, or 'files' in a config file.";
        try {
            if (Files.size(file) <= LARGEST_MIB << 20) {
                return new Template(file, subfolder, Files.readAllBytes(file));
            }
        } catch (InvalidInputException notText) {
            throw place.error(file + ": " + notText.getMessage() + remedy);
        } catch (IOException e) {
            throw place.error(file + " cannot be read as a file (" + e.getMessage() + "). Check the path.");
        }
        throw place.error(file + " is past a template's limit of " + LARGEST_MIB + " MiB." + remedy);
    }

    private static Braces braces(MatchResult match, int line) {
        boolean doubled = match.group(1) != null;
        String inside = new String(match.group(doubled ? 1 : 2).getBytes(ISO_8859_1), UTF_8);
        Matcher parts = NAME_AND_FORMAT.matcher(inside);
        boolean split = parts.matches();
        String format = split ? Objects.requireNonNullElse(parts.group(2), "") : "";
        return new Braces(match.start(), match.end(), line, doubled, inside, split ? parts.group(1) : inside, format);
    }

    public Path source() {
        return source;
    }

    /** The file as it was when the worker started. */
    public byte[] saved() {
        return saved.clone();
    }

    /** The filled file's path within an attempt's folder. */
    public String name() {
        return name;
    }

    String fileName() {
        return fileName;
    }

    /** @throws InvalidInputException if a placeholder does not fit the job's variables */
    void check(Map<String, Input> design) {
        braces.forEach(each -> placeholder(each, design).ifPresent(Placeholder::check));
    }

    /** @param notes is told of each number that had to be rounded */
    byte[] fill(Map<String, Input> design, Consumer<String> notes) throws UnwritableValue {
        StringBuilder filled = new StringBuilder();
        int done = 0;
        for (Braces each : braces) {
            filled.append(text, done, each.start());
            done = each.end();
            Optional<Placeholder> placeholder = placeholder(each, design);
            if (placeholder.isPresent()) {
                String value = placeholder.get().text();
                filled.append(asBytes(value));
                if (placeholder.get().isRounded(value)) {
                    notes.accept(
                            each.name() + " = " + Inputs.text(placeholder.get().input()) + " is rounded to "
                                    + value.strip() + " in " + name + ".");
                }
            } else {
                int dropped = each.doubled() && isName(each, design) ? 1 : 0;
                filled.append(text, each.start() + dropped, each.end() - dropped);
            }
        }
        return filled.append(text, done, text.length()).toString().getBytes(ISO_8859_1);
    }

    /** The names in its placeholders. */
    Stream<String> names() {
        return braces.stream().filter(each -> !each.doubled()).map(Braces::name);
    }

    /** Sentences on the braces that hold a variable or an assignment, and yet are no placeholders. */
    Stream<String> unfilled(Map<String, Input> design) {
        List<Braces> unfilled = braces.stream()
                .filter(each -> !each.doubled() && !isName(each, design))
                .filter(each -> holdsVariable(each, design.keySet())
                        || ASSIGNMENT.matcher(each.inside()).matches())
                .toList();
        List<String> others = unfilled.stream()
                .skip(MOST_UNFILLED)
                .map(each -> "{" + each.inside() + "}")
                .distinct()
                .toList();
        return Stream.concat(
                unfilled.stream()
                        .limit(MOST_UNFILLED)
                        .map(each -> "In the " + place(each) + ", {" + each.inside() + "} stays unfilled. "
                                + remedy(each, design)),
                others.isEmpty()
                        ? Stream.empty()
                        : Stream.of("In the template " + name + ", these stay unfilled too: "
                                + String.join(", ", others) + "."));
    }

    private static String remedy(Braces each, Map<String, Input> design) {
        Matcher assignment = ASSIGNMENT.matcher(each.inside());
        if (!assignment.matches()) {
            return "Braces take one name and no blanks; give a formula a name under 'define' in the job file.";
        }
        String variable = assignment.group(1);
        return "Infill does not read Dakota's default values. Write {" + variable + "}"
                + (design.containsKey(variable) ? "." : ", and give " + variable + " its value in the job file.");
    }

    private Optional<Placeholder> placeholder(Braces each, Map<String, Input> design) {
        if (each.doubled() || !isName(each, design)) {
            return Optional.empty();
        }
        Input input = design.get(each.name());
        if (input == null) {
            throw new InvalidInputException(
                    place(each),
                    "the job has no variable '" + each.name() + "'. " + Spelling.suggest(each.name(), design.keySet())
                            + " For the braces themselves, write {{" + each.inside() + "}}.");
        }
        if (input.hasText() && isScript() && !HARMLESS.matcher(input.getText()).matches()) {
            throw new InvalidInputException(
                    place(each),
                    "this template is a script, which could run the value '" + input.getText()
                            + "'. Use only letters, digits and _ . + - in the values of " + input.getName() + ".");
        }
        return Optional.of(new Placeholder(place(each), input, each.format()));
    }

    private static boolean isName(Braces each, Map<String, Input> design) {
        return design.containsKey(each.name())
                || (NAME.matcher(each.name()).matches() && !each.format().startsWith(" "));
    }

    private static boolean holdsVariable(Braces each, Set<String> variables) {
        return NAME.matcher(KEY.matcher(each.inside()).replaceAll(""))
                .results()
                .anyMatch(word -> variables.contains(word.group()));
    }

    private boolean isScript() {
        return text.startsWith("#!") || SCRIPT_NAME.matcher(name).matches();
    }

    private String place(Braces each) {
        return "template " + name + ", line " + each.line();
    }

    private static String asBytes(String text) {
        return new String(text.getBytes(UTF_8), ISO_8859_1);
    }
}
