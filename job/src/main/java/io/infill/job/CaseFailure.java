package io.infill.job;

import io.infill.core.api.Design;
import io.infill.text.Spelling;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Whether one load case fails its design, and how the design's reason names that case. */
public final class CaseFailure {
    private static final Pattern NAMED = Pattern.compile("Case '([^']+)': ");

    private CaseFailure() {}

    public static String reason(String caseName, String why) {
        return "Case '" + caseName + "': " + why;
    }

    /** The case that a design's reason blames. Being part of the reason, it survives export and import. */
    public static Optional<String> caseOf(String reason) {
        Matcher named = NAMED.matcher(reason);
        return named.lookingAt() ? Optional.of(named.group(1)) : Optional.empty();
    }

    /** Why a case's outputs fail the design whatever its other cases give, if they do. */
    public static Optional<String> of(JobSpec spec, Design design, String caseName, OutputValues own) {
        String prefix = caseName + ".";
        OutputValues outputs = own.prefixed(prefix);
        Optional<String> breach = spec.goals().breach(design, outputs);
        if (breach.isPresent()) {
            return breach;
        }
        List<String> unusable = unusable(spec, design, outputs).stream()
                .filter(name -> name.startsWith(prefix))
                .map(name -> name.substring(prefix.length()))
                .toList();
        List<String> lacking = unusable.stream().filter(name -> !own.has(name)).toList();
        String came = Goals.whatCame(own);
        if (!lacking.isEmpty()) {
            return Optional.of("Missing output " + Spelling.list(lacking) + ". " + came);
        }
        return unusable.stream().findFirst().map(name -> "Output " + name + " is " + own.shown(name) + ". " + came);
    }

    /** The cases that have not given all that the job reads of them. */
    public static List<String> missing(JobSpec spec, Design design, OutputValues outputs) {
        List<String> unusable = unusable(spec, design, outputs);
        return spec.cases().names().stream()
                .filter(each -> unusable.stream().anyMatch(name -> name.startsWith(each + ".") && !outputs.has(name)))
                .toList();
    }

    /** The outputs that the formulas read, and that are absent or not finite. */
    private static List<String> unusable(JobSpec spec, Design design, OutputValues outputs) {
        Map<String, Double> numbers = new HashMap<>(outputs.numbers());
        Map<String, double[]> lists = new HashMap<>(outputs.lists());
        Stream.of(numbers.keySet(), lists.keySet()).forEach(names -> names.removeIf(name -> !outputs.isUsable(name)));
        return spec.score(design, new OutputValues(numbers, lists)) instanceof Score.Invalid invalid
                ? invalid.lacking()
                : List.of();
    }
}
