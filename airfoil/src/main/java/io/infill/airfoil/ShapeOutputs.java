package io.infill.airfoil;

import io.infill.airfoil.geometry.Airfoil;
import io.infill.airfoil.xfoil.Shape;
import io.infill.core.api.Design;
import io.infill.extension.command.Trial;
import io.infill.job.ExactOutputs;
import io.infill.job.JobSpec;
import io.infill.job.Values;
import io.infill.service.dispatch.Tasks;
import io.infill.text.InvalidInputException;
import io.infill.text.expression.Expression;
import io.infill.worker.evaluator.Inputs;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Lets a method measure an airfoil itself, so that a shape which breaks a geometric limit never reaches XFOIL. */
final class ShapeOutputs implements ExactOutputs {
    @Override
    public Map<String, ToDoubleFunction<Design>> of(JobSpec job) {
        if (!job.evaluator().equals("xfoil")) {
            return Map.of();
        }
        Shape shape;
        try {
            shape = Shape.read(
                    Inputs.settings(job.settingsJson()),
                    Tasks.of(job, Trial.baseline(job)).getInputsList());
        } catch (InvalidInputException wrong) {
            // The evaluator rejects the job, and says why.
            return Map.of();
        }
        Airfoils airfoils = new Airfoils(job, shape);
        Map<String, ToDoubleFunction<Design>> outputs = new HashMap<>();
        for (String name : job.goals().neededOutputs()) {
            shape.measure(name)
                    .ifPresent(measure -> outputs.put(name, design -> measure.applyAsDouble(airfoils.apply(design))));
        }
        return outputs;
    }

    /** Keeps the last airfoil, as each limit asks for the same one in turn. */
    private static final class Airfoils implements Function<Design, Airfoil> {
        private record Made(Design design, Airfoil airfoil) {}

        private final JobSpec job;
        private final Shape shape;
        private final List<Expression> parameters;
        private volatile @Nullable Made last;

        Airfoils(JobSpec job, Shape shape) {
            this.job = job;
            this.shape = shape;
            parameters = shape.parameters().stream()
                    .map(name -> job.goals().sent().getOrDefault(name, new Expression.Name(name)))
                    .toList();
        }

        @Override
        public Airfoil apply(Design design) {
            Made made = last;
            if (made == null || !made.design().equals(design)) {
                Values values = job.goals().values(design, Map.of());
                made = new Made(
                        design,
                        shape.maker()
                                .apply(parameters.stream()
                                        .mapToDouble(values::of)
                                        .toArray()));
                last = made;
            }
            return made.airfoil();
        }
    }
}
