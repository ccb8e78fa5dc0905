package io.infill.worker.evidence;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Orders file names with the numbers in them by value: 20 before 100, and 1e-05 before 0.25 before 0.5. */
final class NaturalOrder {
    private static final Pattern DECIMALS = Pattern.compile("\\d+(?:\\.\\d+)?(?:[eE][-+]\\d{1,3})?|\\D");
    private static final Pattern COUNTERS = Pattern.compile("\\d+|\\D");
    private static final Pattern FRACTION = Pattern.compile("(?<=\\d\\.)\\d+");

    private NaturalOrder() {}

    static String last(List<String> names) {
        Pattern parts = hasCounters(names) ? COUNTERS : DECIMALS;
        Comparator<String> order = (a, b) -> compare(split(a, parts), split(b, parts));
        return names.stream()
                .max(order.thenComparing(Comparator.naturalOrder()))
                .orElseThrow();
    }

    /** No format writes a decimal as 1.10 beside 1.9, so these are a step and an increment. */
    private static boolean hasCounters(List<String> names) {
        List<String> fractions =
                names.stream().flatMap(name -> split(name, FRACTION).stream()).toList();
        return fractions.stream().anyMatch(digits -> digits.matches("[1-9]\\d*0"))
                && fractions.stream().map(String::length).distinct().count() > 1;
    }

    private static List<String> split(String name, Pattern parts) {
        return parts.matcher(name).results().map(MatchResult::group).toList();
    }

    private static int compare(List<String> first, List<String> second) {
        for (int i = 0; i < Math.min(first.size(), second.size()); i++) {
            String a = first.get(i);
            String b = second.get(i);
            int order = isNumber(a) && isNumber(b) ? new BigDecimal(a).compareTo(new BigDecimal(b)) : a.compareTo(b);
            if (order != 0) {
                return order;
            }
        }
        return Integer.compare(first.size(), second.size());
    }

    private static boolean isNumber(String part) {
        return part.charAt(0) >= '0' && part.charAt(0) <= '9';
    }
}
