package io.infill.core.api;

/** What a problem may have that not every method can serve. */
public enum Feature {
    STEPS("variables", "a variable with a step"),
    CONDITIONS("variables", "a variable with a condition (when)"),
    EQUALITIES("constraints", "an equality"),
    NOISE("noisy", "noisy: true"),
    FIDELITY("fidelity", "levels of fidelity"),
    ROBUSTNESS("robust", "a yield to meet (robust)");

    private final String field;
    private final String words;

    Feature(String field, String words) {
        this.field = field;
        this.words = words;
    }

    /** @throws UnsuitableSetupException if the problem has a feature that the method lacks */
    public static void require(Method method, Problem problem) {
        for (Feature feature : values()) {
            if (feature.isIn(problem) && !method.features().contains(feature)) {
                throw new UnsuitableSetupException(
                        feature.field,
                        "%s cannot serve a job with %s. Use the algorithm auto, which can."
                                .formatted(method.name(), feature.words));
            }
        }
    }

    private boolean isIn(Problem problem) {
        SearchSpace space = problem.space();
        return switch (this) {
            case STEPS ->
                space.variables().stream()
                        .anyMatch(variable -> variable instanceof Variable.Real real && real.step() > 0);
            case CONDITIONS -> !space.conditions().isEmpty();
            case EQUALITIES -> !space.equalities().isEmpty();
            case ROBUSTNESS -> problem.robust().isPresent();
            case NOISE -> problem.noisy();
            case FIDELITY -> problem.fidelity().isPresent();
        };
    }
}
