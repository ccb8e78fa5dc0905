package io.infill.job;

import io.infill.text.expression.Expression;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** What an amendment does to a job's load cases. */
public record CaseChanges(JobSpec before, JobSpec now) {
    /** The text values of all of a job's cases, named CASE.NAME. */
    public static Map<String, String> labels(JobSpec spec) {
        Map<String, String> labels = new LinkedHashMap<>();
        spec.cases()
                .names()
                .forEach(
                        each -> spec.cases().labels(each).forEach((name, text) -> labels.put(each + "." + name, text)));
        return labels;
    }

    public List<String> added() {
        return now.cases().names().stream()
                .filter(name -> !before.cases().names().contains(name))
                .toList();
    }

    /** Whether a case comes or goes. */
    public boolean any() {
        return !Set.copyOf(before.cases().names()).equals(Set.copyOf(now.cases().names()));
    }

    /** Whether the job gets its first cases, or loses its last. */
    public boolean firstOrLast() {
        return before.cases().isEmpty() != now.cases().isEmpty();
    }

    /** The text values that are other texts now, or numbers, and the numbers that have become texts. */
    public List<String> changedLabels() {
        Map<String, String> old = labels(before);
        Map<String, String> current = labels(now);
        return Stream.concat(old.keySet().stream(), current.keySet().stream())
                .distinct()
                .filter(name -> old.containsKey(name) || before.goals().sent().containsKey(name))
                .filter(name -> current.containsKey(name) || now.goals().sent().containsKey(name))
                .filter(name -> !Objects.equals(old.get(name), current.get(name)))
                .toList();
    }

    /** The values that change for a case as they move from {@code define} into the cases, or the other way. */
    List<String> changedByMoving() {
        List<String> changed = new ArrayList<>();
        Map<String, Expression> old = before.goals().sent();
        Map<String, Expression> current = now.goals().sent();
        for (String each : now.cases().names().stream()
                .filter(before.cases().names()::contains)
                .toList()) {
            old.forEach((name, formula) -> {
                String moved = name.startsWith(each + ".") ? name.substring(each.length() + 1) : each + "." + name;
                if (!current.containsKey(name)
                        && !current.getOrDefault(moved, formula).equals(formula)) {
                    changed.add(moved);
                }
            });
        }
        return changed;
    }
}
