package io.infill.benchmarks.study;

import io.infill.benchmarks.problem.StudyProblem;
import io.infill.core.api.Feature;
import io.infill.core.api.Method;
import io.infill.core.api.Setup;
import io.infill.core.api.UnsuitableSetupException;
import io.infill.extension.command.CommandFailure;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A method as it takes part in a study.
 *
 * @param label its name with the settings that change its designs
 * @param budget and {@code batch}: where present, they replace the problem's
 */
public record Entrant(
        String label, Method method, Map<String, String> parameters, OptionalInt budget, OptionalInt batch) {
    private static final int MOST = 1_000_000;

    /** Reads {@code name[:key=value]...}. The keys {@code budget} and {@code batch} override those given. */
    static Entrant parse(String text, OptionalInt budget, OptionalInt batch) {
        List<String> parts = List.of(text.strip().split(":", -1));
        Method method = Method.named(parts.get(0))
                .or(() -> Optional.<Method>of(new OptunaMethod())
                        .filter(rival -> rival.name().equals(parts.get(0))))
                .orElseThrow(() -> CommandFailure.wrongInput("There is no method '%s'. Choose from %s, or %s."
                        .formatted(
                                parts.get(0),
                                Method.all().stream().map(Method::name).toList(),
                                OptunaMethod.NAME)));
        List<String> keys = Stream.concat(method.parameterNames().stream(), Stream.of("budget", "batch"))
                .toList();
        Map<String, String> settings = new TreeMap<>();
        budget.ifPresent(value -> settings.put("budget", String.valueOf(value)));
        for (String part : parts.subList(1, parts.size())) {
            String[] pair = part.split("=", 2);
            if (pair.length < 2 || !keys.contains(pair[0])) {
                throw CommandFailure.wrongInput("'%s' is no setting of %s. Write key=value, with a key from %s."
                        .formatted(part, method.name(), keys));
            }
            settings.put(pair[0], pair[1]);
        }
        OptionalInt ownBudget = take(settings, "budget");
        StringBuilder label = new StringBuilder(method.name());
        settings.forEach(
                (key, value) -> label.append(':').append(key).append('=').append(value));
        OptionalInt ownBatch = take(settings, "batch");
        return new Entrant(label.toString(), method, settings, ownBudget, ownBatch.isPresent() ? ownBatch : batch);
    }

    public int budget(StudyProblem problem) {
        return budget.orElse(problem.budget());
    }

    /** Why the method cannot serve the problem, if it cannot. */
    Optional<String> refusal(StudyProblem problem) {
        try {
            Feature.require(method, problem.problem());
            method.start(setup(problem, 0));
            return Optional.empty();
        } catch (UnsuitableSetupException refused) {
            return Optional.of(problem.name() + ": " + refused.getMessage());
        }
    }

    Setup setup(StudyProblem problem, long seed) {
        return new Setup(
                problem.problem(), budget(problem), batch.isPresent() ? batch : problem.batch(), seed, parameters);
    }

    private static OptionalInt take(Map<String, String> settings, String key) {
        String text = settings.remove(key);
        return text == null ? OptionalInt.empty() : OptionalInt.of(count(key, text));
    }

    static int count(String what, String text) {
        if (!text.matches("0*[1-9]\\d{0,6}") || Integer.parseInt(text) > MOST) {
            throw CommandFailure.wrongInput(
                    "'%s' will not do for %s. Give a whole number from 1 to %s.".formatted(text, what, MOST));
        }
        return Integer.parseInt(text);
    }
}
