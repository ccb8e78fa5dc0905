package io.infill.worker.output;

import io.infill.text.InvalidInputException;
import io.infill.text.Spelling;
import io.infill.text.document.Node;
import io.infill.text.expression.Expression;
import io.infill.text.expression.ExpressionParser;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Which number of a line a rule wants. */
sealed interface Column {
    int MOST = 100_000;

    /** From 1, or from -1 for the last. */
    record Position(int place) implements Column {
        @Override
        public double in(Line line) {
            List<String> fields = line.fields();
            int index = place > 0 ? place - 1 : fields.size() + place;
            if (index < 0 || index >= fields.size()) {
                throw new NotFound(line.origin() + ", has no column " + place + ": "
                        + InvalidInputException.quote(line.text().strip()));
            }
            // NumPy pads a vector's numbers to one width, so their values decide whether a bracket stands alone.
            List<String> passed = place > 0 ? fields.subList(0, index) : fields.subList(index, fields.size());
            if ((passed.contains("[") && !fields.contains("]")) || (passed.contains("]") && !fields.contains("["))) {
                throw new NotFound(line.origin() + ", has a bracket that is a column in some runs and touches a"
                        + " number in others. Pick the number with 'pattern'");
            }
            return number(fields.get(index), line.origin());
        }
    }

    /** A fixed field, from its first character to its last, counted from 1. */
    record Characters(int first, int last) implements Column {
        @Override
        public double in(Line line) {
            int length = line.text().length();
            return number(line.text().substring(Math.min(first - 1, length), Math.min(last, length)), line.origin());
        }
    }

    /** @param names the columns from the left; if empty, the table's own header names them */
    record Formula(Expression formula, List<String> names) implements Column {
        List<String> used() {
            return formula.names().distinct().toList();
        }

        double of(Function<String, String> cells, String origin) {
            return formula.evaluate(name -> number(cells.apply(name), origin));
        }

        @Override
        public double in(Line line) {
            List<String> fields = line.fields();
            if (fields.size() < names.size()) {
                throw new NotFound("%s, has %s columns and not the %s of: %s"
                        .formatted(line.origin(), fields.size(), names.size(), Spelling.list(names)));
            }
            return of(name -> fields.get(names.indexOf(name)), line.origin());
        }
    }

    static Column read(Node rule) {
        Node column = rule.get("column");
        Node characters = rule.get("characters");
        Node formula = rule.get("formula");
        if (Stream.of(column, characters, formula).filter(Node::isPresent).count() > 1) {
            throw rule.place().error("'column', 'characters' and 'formula' each say which number to read. Keep one.");
        }
        if (characters.isPresent()) {
            List<Node> ends = characters.oneOrMore();
            if (ends.size() != 2) {
                throw characters.mismatch("the first and the last, as in [11, 20]");
            }
            int first = (int) ends.get(0).whole(1, MOST);
            return new Characters(first, (int) ends.get(1).whole(first, MOST));
        }
        if (formula.isPresent()) {
            return named(
                    formula,
                    ExpressionParser.formula(formula),
                    rule.get("columns").words());
        }
        if (!column.orElse("1").written().matches("[-+]?[\\d.]+")) {
            return named(
                    column,
                    new Expression.Name(column.written()),
                    rule.get("columns").words());
        }
        int place = (int) column.orElse(1).whole(-MOST, MOST);
        if (place == 0) {
            throw column.mismatch("a count from 1, or -1 for the last");
        }
        return new Position(place);
    }

    private static Formula named(Node source, Expression expression, List<String> names) {
        Formula formula = new Formula(expression, names);
        if (formula.used().isEmpty()) {
            throw source.mismatch("a formula of the table's columns");
        }
        for (String name : formula.used()) {
            if (!names.isEmpty() && !names.contains(name)) {
                throw source.place()
                        .error("'" + name + "' is not among the 'columns'. " + Spelling.suggest(name, names));
            }
        }
        return formula;
    }

    static double number(String field, String origin) {
        Reading reading = Reading.of(field.strip(), origin);
        if (reading instanceof Reading.Unreadable unreadable) {
            throw new NotFound(unreadable.problem());
        }
        return ((Reading.Value) reading).number();
    }

    double in(Line line);

    default boolean isIn(Line line) {
        try {
            in(line);
            return true;
        } catch (NotFound e) {
            return false;
        }
    }
}
