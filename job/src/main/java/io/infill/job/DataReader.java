package io.infill.job;

import static io.infill.text.InvalidInputException.quote;

import io.infill.text.document.Node;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** Reads a job's {@code data}: tables whose columns are lists. */
final class DataReader {
    static final int MAX_NUMBERS = 300_000;

    private DataReader() {}

    /** Each column, under a name such as {@code test.time}. */
    static Map<String, double[]> read(Node data, Variables variables, Cases cases) {
        Map<String, double[]> columns = new LinkedHashMap<>();
        data.mapping().entries().forEach((name, table) -> {
            VariablesReader.name(new Node.Scalar(table.place(), name, Node.Kind.TEXT));
            if (name.contains(".") || cases.names().contains(name)) {
                throw table.place()
                        .error(quote(name) + " cannot name a table, as it has a dot or names a case. Rename it.");
            }
            table(name, table, columns);
        });
        columns.keySet().stream().filter(variables::has).findFirst().ifPresent(name -> {
            throw data.place().error("A variable is already named " + quote(name) + ". Rename the table.");
        });
        if (columns.values().stream().mapToLong(column -> column.length).sum() > MAX_NUMBERS) {
            throw data.place()
                    .error("The data have more numbers than the limit of " + MAX_NUMBERS
                            + ". Leave out what no formula reads.");
        }
        return Collections.unmodifiableMap(columns);
    }

    private static void table(String name, Node table, Map<String, double[]> columns) {
        if (!(table instanceof Node.Mapping mapping) || mapping.entries().isEmpty()) {
            throw table.place()
                    .error("Found " + table.shown()
                            + ", but expected columns, such as {time: [0, 1], strain: [0, 0.2]}."
                            + " Only the command line and the Python client read a file in their place.");
        }
        int length = -1;
        for (Map.Entry<String, Node> column : mapping.entries().entrySet()) {
            double[] values = column.getValue().items(OutputValues.MAX_LIST).stream()
                    .mapToDouble(Node::number)
                    .toArray();
            if (values.length == 0) {
                throw column.getValue().place().error("The column is empty. Give its numbers, or remove it.");
            }
            if (length >= 0 && values.length != length) {
                throw column.getValue()
                        .place()
                        .error(
                                "This column has %s numbers and the one before it has %s. Make them equally long, or use two tables."
                                        .formatted(values.length, length));
            }
            length = values.length;
            columns.put(name + "." + column.getKey(), values);
        }
    }
}
