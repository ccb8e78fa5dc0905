package io.infill.worker.evidence;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Picks out a solver's own account of a failure. Solvers give it on either stream or in a file, and seldom last.
 *
 * @param logs the end of each log file, by name
 */
public record Complaint(String standardOutput, String standardError, Map<String, String> logs) {
    /** An error with a number after it is a solver's residual. */
    private static final Pattern ERROR = Pattern.compile(
            "(?:^\\W*+(?i:error|fatal)|\\b(?:ERROR|FATAL)|\\b(?i:error)(?=:))\\b(?![\\w ]{0,12}[:=]\\s*[-+]?[\\d.]+(?:[eEdD]|\\s*$))");

    private static final Pattern TROUBLE = Pattern.compile(
            "(?i)\\b(fail(ed|ure|s)?|diverge[ds]?|singular|abort(ed|ing)?|cannot|unable|not converged?|no convergence)\\b");
    private static final Pattern FULL_DISK = Pattern.compile("(?i)no space left on device|disk quota exceeded");
    private static final Pattern COLOUR = Pattern.compile("\\e\\[[0-9;]*m");
    private static final int MOST_CONTINUATIONS = 2;
    private static final int LONGEST = 300;

    private record Text(String label, List<String> lines) {
        Text(String label, String text) {
            this(label, COLOUR.matcher(text).replaceAll("").lines().toList());
        }

        /** With the lines that are indented under it, or that its colon announces. */
        Optional<String> first(Predicate<String> wanted) {
            for (int i = 0; i < lines.size(); i++) {
                String head = lines.get(i);
                if (wanted.test(head)) {
                    StringBuilder quote = new StringBuilder(head);
                    for (String next : lines.subList(i + 1, Math.min(lines.size(), i + 1 + MOST_CONTINUATIONS))) {
                        if (next.isBlank()
                                || (indent(next) <= indent(head)
                                        && !quote.toString().strip().endsWith(":"))) {
                            break;
                        }
                        quote.append(' ').append(next);
                    }
                    return Optional.of(quoted(quote.toString()));
                }
            }
            return Optional.empty();
        }

        Optional<String> last(Predicate<String> wanted) {
            return lines.stream().filter(wanted).reduce((earlier, line) -> line).map(this::quoted);
        }

        private String quoted(String line) {
            String brief = line.strip().replaceAll("\\s+", " ");
            return label + brief.substring(0, Math.min(brief.length(), LONGEST));
        }

        private static int indent(String line) {
            return line.length() - line.stripLeading().length();
        }
    }

    public boolean namesAFullDisk() {
        return Stream.concat(Stream.of(standardOutput, standardError), logs.values().stream())
                .anyMatch(text -> FULL_DISK.matcher(text).find());
    }

    /** The end of a sentence: a colon and the quote, or a full stop if the solver said nothing. */
    public String afterColon() {
        return quote(List.of(), true).map(quote -> ": " + quote).orElse(".");
    }

    /**
     * @param about outputs that are missing; an error that names one comes first
     * @param lastResort whether the last line of standard output is better than nothing
     */
    public Optional<String> quote(List<String> about, boolean lastResort) {
        Text output = new Text("", standardOutput);
        Text errors = new Text("", standardError);
        List<Text> files = new ArrayList<>();
        logs.forEach((name, text) -> files.add(new Text("(" + name + ") ", text)));
        List<Text> all =
                Stream.concat(files.stream(), Stream.of(errors, output)).toList();
        Predicate<String> isError = ERROR.asPredicate();
        Predicate<String> hasWords = line -> line.chars().anyMatch(Character::isLetter);

        Optional<String> error = first(all, isError.and(line -> about.stream().anyMatch(line::contains)))
                .or(() -> first(all, isError));
        Optional<String> lastWords = errors.last(hasWords);
        Optional<String> other = error.or(() -> last(files, TROUBLE.asPredicate()))
                .or(() -> output.last(TROUBLE.asPredicate()))
                .or(() -> last(files, hasWords))
                .or(() -> lastResort && lastWords.isEmpty() ? output.last(hasWords) : Optional.empty());
        Set<String> quotes = new LinkedHashSet<>();
        other.ifPresent(quotes::add);
        lastWords.filter(line -> !other.orElse("").contains(line)).ifPresent(quotes::add);
        return quotes.isEmpty() ? Optional.empty() : Optional.of(String.join(" | ", quotes));
    }

    private static Optional<String> first(List<Text> texts, Predicate<String> wanted) {
        return texts.stream().flatMap(text -> text.first(wanted).stream()).findFirst();
    }

    private static Optional<String> last(List<Text> texts, Predicate<String> wanted) {
        return texts.stream().flatMap(text -> text.last(wanted).stream()).findFirst();
    }
}
