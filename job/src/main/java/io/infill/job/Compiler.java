package io.infill.job;

import static io.infill.text.expression.Expression.call;

import io.infill.core.api.Design;
import io.infill.core.api.Formula;
import io.infill.core.api.Variable;
import io.infill.text.expression.Expression;
import io.infill.text.expression.ListArithmetic;
import io.infill.text.expression.ListMismatch;
import io.infill.text.expression.Operator;
import io.infill.text.expression.Quantity;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Turns formulas into closures that neither look up a name nor allocate, since a method calls them millions of times. */
final class Compiler {
    private static final double[] NO_OUTPUTS = {};

    /** It gives exactly what {@link Expression#evaluate} does. */
    interface Code {
        double at(Design design, double[] outputs);
    }

    /** Where a name's numbers stand among a method's outputs. */
    record Slot(int offset, int length, boolean list) {}

    private record Fixed(double value) implements Code {
        @Override
        public double at(Design design, double[] outputs) {
            return value;
        }
    }

    private record Compiled(List<Integer> outputs, Code code, Code known) implements Formula {
        @Override
        public double value(Design design, double[] values) {
            return code.at(design, values);
        }

        @Override
        public double knownTerm(Design design) {
            return known.at(design, NO_OUTPUTS);
        }
    }

    private final Variables variables;
    private final Map<String, Slot> outputs;
    private final OutputValues start;
    private final Map<String, ToDoubleFunction<Design>> exact;

    /**
     * @param start the start design's outputs
     * @param exact outputs that are computed from the design, and so count as none
     */
    Compiler(
            Variables variables,
            Map<String, Slot> outputs,
            OutputValues start,
            Map<String, ToDoubleFunction<Design>> exact) {
        this.exact = exact;
        this.variables = variables;
        this.start = start;
        this.outputs = outputs;
    }

    Formula formula(Expression formula) {
        return new Compiled(
                formula.names()
                        .filter(this::isOutput)
                        .distinct()
                        .map(this::slot)
                        .flatMap(slot -> IntStream.range(slot.offset, slot.offset + slot.length)
                                .boxed())
                        .sorted()
                        .toList(),
                compile(formula),
                knownTerm(formula).map(this::compile).orElse(new Fixed(0)));
    }

    boolean needsSimulation(Expression formula) {
        return formula.names().anyMatch(this::isOutput);
    }

    Code compile(Expression formula) {
        if (formula instanceof Expression.Name name) {
            return leaf(name.name());
        }
        if (!(formula instanceof Expression.Call call)) {
            return new Fixed(formula.evaluate(name -> Double.NaN));
        }
        if (!call.operator().elementwise()) {
            BiFunction<Design, double[], Quantity> code = compileList(call);
            return (design, values) ->
                    code.apply(design, values) instanceof Quantity.Single number ? number.value() : Double.NaN;
        }
        Code[] arguments = new Code[call.arguments().size()];
        boolean fixed = true;
        for (int i = 0; i < arguments.length; i++) {
            arguments[i] = compile(call.argument(i));
            fixed &= arguments[i] instanceof Fixed;
        }
        Code code = operation(call.operator(), arguments);
        return fixed ? new Fixed(code.at(Design.of(), NO_OUTPUTS)) : code;
    }

    /** For a formula with lists in it. It gives NaN where they do not fit. */
    BiFunction<Design, double[], Quantity> compileList(Expression formula) {
        Map<String, BiFunction<Design, double[], Quantity>> leaves = new HashMap<>();
        formula.names().forEach(name -> leaves.computeIfAbsent(name, this::listLeaf));
        Expression folded = folded(formula);
        return (design, values) -> {
            try {
                return new ListArithmetic(
                                name -> Objects.requireNonNull(leaves.get(name)).apply(design, values))
                        .of(folded);
            } catch (ListMismatch mismatch) {
                return Quantity.of(Double.NaN);
            }
        };
    }

    /** With arithmetic on data alone done once. */
    private static Expression folded(Expression formula) {
        if (!(formula instanceof Expression.Call call)) {
            return formula;
        }
        Expression.Call inner = call.map(Compiler::folded);
        return inner.operator().elementwise()
                        && inner.arguments().stream()
                                .allMatch(
                                        part -> part instanceof Expression.Data || part instanceof Expression.Constant)
                ? new Expression.Data("", new ListArithmetic(name -> Quantity.of(Double.NaN)).of(inner))
                : inner;
    }

    private BiFunction<Design, double[], Quantity> listLeaf(String name) {
        if (isOutput(name) && slot(name).list) {
            Slot slot = slot(name);
            return (design, values) -> Quantity.of(Arrays.copyOfRange(values, slot.offset, slot.offset + slot.length));
        }
        if (name.startsWith(Scope.START)) {
            return (design, values) -> start.quantity(Goals.outputName(name));
        }
        Code number = leaf(name);
        return (design, values) -> Quantity.of(number.at(design, values));
    }

    private Slot slot(String name) {
        return Objects.requireNonNull(outputs.get(name), name);
    }

    private Code leaf(String name) {
        if (isOutput(name)) {
            int index = slot(name).offset;
            return (design, values) -> values[index];
        }
        ToDoubleFunction<Design> computed = exact.get(name);
        if (computed != null && !variables.has(name)) {
            return (design, values) -> computed.applyAsDouble(design);
        }
        if (!variables.has(name)) {
            return new Fixed(start.number(Goals.outputName(name)));
        }
        JobVariable variable = variables.get(name);
        int dimension = variable.dimension();
        if (variable.pinned()) {
            return new Fixed(variable.number(0));
        }
        if (variable.domain() instanceof Variable.Choice choice) {
            double[] numbers = IntStream.range(0, choice.labels().size())
                    .mapToDouble(variable::number)
                    .toArray();
            return (design, values) -> {
                double entry = design.value(dimension);
                int index = (int) entry;
                // A result that only guides may lie between the listed numbers.
                return index == entry && index >= 0 && index < numbers.length ? numbers[index] : variable.number(entry);
            };
        }
        return (design, values) -> design.value(dimension);
    }

    private static Code operation(Operator operator, Code[] arguments) {
        Code a = arguments[0];
        if (operator.unary()) {
            return switch (operator) {
                case NEGATE -> (design, values) -> -a.at(design, values);
                case ABS -> (design, values) -> Math.abs(a.at(design, values));
                default -> (design, values) -> operator.apply(a.at(design, values), 0);
            };
        }
        if (arguments.length == 2) {
            return binary(operator, a, arguments[1]);
        }
        if (operator == Operator.IF) {
            return (design, values) -> {
                double condition = a.at(design, values);
                return Double.isNaN(condition) ? condition : arguments[condition == 0 ? 2 : 1].at(design, values);
            };
        }
        return (design, values) -> {
            double result = a.at(design, values);
            for (int i = 1; i < arguments.length; i++) {
                double next = arguments[i].at(design, values);
                result = operator == Operator.ADD ? result + next : operator.apply(result, next);
            }
            return result;
        };
    }

    private static Code binary(Operator operator, Code a, Code b) {
        if (operator == Operator.POWER && b.equals(new Fixed(2))) {
            return (design, values) -> {
                double base = a.at(design, values);
                return base * base;
            };
        }
        return switch (operator) {
            case ADD -> (design, values) -> a.at(design, values) + b.at(design, values);
            case MULTIPLY -> (design, values) -> a.at(design, values) * b.at(design, values);
            case DIVIDE -> (design, values) -> a.at(design, values) / b.at(design, values);
            default -> (design, values) -> operator.apply(a.at(design, values), b.at(design, values));
        };
    }

    /** The sum of the terms that read variables and no output, also inside brackets and beside a factor. */
    private Optional<Expression> knownTerm(Expression formula) {
        if (formula.names().noneMatch(this::isOutput)) {
            return Optional.of(formula).filter(term -> term.names().anyMatch(variables::has));
        }
        if (!(formula instanceof Expression.Call call)) {
            return Optional.empty();
        }
        return switch (call.operator()) {
            case ADD ->
                Optional.of(call.arguments().stream()
                                .flatMap(term -> knownTerm(term).stream())
                                .toList())
                        .filter(terms -> !terms.isEmpty())
                        .map(terms -> call(Operator.ADD, terms));
            case NEGATE -> knownTerm(call.argument(0)).map(term -> call(Operator.NEGATE, term));
            case MULTIPLY ->
                scaled(Operator.MULTIPLY, call.argument(0), call.argument(1))
                        .or(() -> scaled(Operator.MULTIPLY, call.argument(1), call.argument(0)));
            case DIVIDE -> scaled(Operator.DIVIDE, call.argument(0), call.argument(1));
            default -> Optional.empty();
        };
    }

    private Optional<Expression> scaled(Operator operator, Expression sum, Expression factor) {
        return factor.names().anyMatch(this::isOutput)
                ? Optional.empty()
                : knownTerm(sum).map(term -> call(operator, term, factor));
    }

    private boolean isOutput(String name) {
        return !variables.has(name) && !exact.containsKey(name) && !name.startsWith(Scope.START);
    }
}
