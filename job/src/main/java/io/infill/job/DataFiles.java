package io.infill.job;

import static io.infill.text.InvalidInputException.quote;

import io.infill.text.Numbers;
import io.infill.text.Place;
import io.infill.text.document.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The files that a job names under {@code data}. Whoever has the job file reads them, and sends their columns. */
public final class DataFiles {
    private static final String KEY = "data";
    private static final List<String> KEYS_WITH_FORMULAS =
            List.of("define", "objectives", "constraints", "valid", "stop");

    /** Names are found without parsing, so that a broken formula gets its own message later. */
    private static final Pattern NAME = Pattern.compile("`[^`]*+`|[\\p{L}\\p{N}_.]++");

    /** @param columns those that the job's formulas read */
    public record DataFile(String table, String path, List<String> columns) {}

    private DataFiles() {}

    public static List<DataFile> namedIn(Node.Mapping job) {
        List<DataFile> files = new ArrayList<>();
        if (job.get(KEY) instanceof Node.Mapping tables) {
            tables.entries().forEach((table, file) -> {
                if (file instanceof Node.Scalar && file.isPresent()) {
                    List<String> columns = columnsRead(job, table);
                    if (columns.isEmpty()) {
                        throw file.place()
                                .error("No formula reads a column of %s. Write one as %s.COLUMN, or remove the table."
                                        .formatted(quote(file.written()), table));
                    }
                    files.add(new DataFile(table, file.written(), columns));
                }
            });
        }
        return files;
    }

    /** The job with the columns in the place of each file's name. */
    public static Node.Mapping included(Node.Mapping job, Function<DataFile, Map<String, double[]>> reader) {
        List<DataFile> files = namedIn(job);
        if (files.isEmpty()) {
            return job;
        }
        Node.Mapping data = job.get(KEY).mapping();
        Map<String, Node> tables = new LinkedHashMap<>(data.entries());
        int count = 0;
        for (DataFile file : files) {
            Place place = data.get(file.table()).place();
            Map<String, double[]> columns = reader.apply(file);
            count += columns.values().stream().mapToInt(column -> column.length).sum();
            if (count > DataReader.MAX_NUMBERS) {
                throw place.error("The data have more than the limit of " + DataReader.MAX_NUMBERS
                        + " numbers in all. Use fewer points.");
            }
            tables.put(file.table(), table(place, columns));
        }
        Map<String, Node> entries = new LinkedHashMap<>(job.entries());
        entries.put(KEY, new Node.Mapping(data.place(), tables));
        return new Node.Mapping(job.place(), entries);
    }

    /** The columns that a job has included under a table's name. */
    public static Map<String, double[]> heldBy(Node.Mapping job, String table) {
        Map<String, double[]> columns = new LinkedHashMap<>();
        job.get(KEY)
                .get(table)
                .mappingOrEmpty()
                .entries()
                .forEach((name, list) -> columns.put(
                        name,
                        list.items(DataReader.MAX_NUMBERS).stream()
                                .mapToDouble(Node::number)
                                .toArray()));
        return columns;
    }

    private static Node table(Place place, Map<String, double[]> columns) {
        Map<String, Node> entries = new LinkedHashMap<>();
        columns.forEach((name, numbers) -> {
            Place column = place.key(name, place.line());
            entries.put(
                    name,
                    new Node.Sequence(
                            column,
                            Arrays.stream(numbers)
                                    .<Node>mapToObj(
                                            number -> new Node.Scalar(column, Numbers.format(number), Node.Kind.NUMBER))
                                    .toList()));
        });
        return new Node.Mapping(place, entries);
    }

    private static List<String> columnsRead(Node.Mapping job, String table) {
        return KEYS_WITH_FORMULAS.stream()
                .flatMap(key -> names(job.get(key)))
                .filter(name -> name.startsWith(table + "."))
                .map(name -> name.substring(table.length() + 1))
                .distinct()
                .toList();
    }

    private static Stream<String> names(Node node) {
        if (node instanceof Node.Mapping mapping) {
            return mapping.entries().entrySet().stream()
                    .filter(entry ->
                            !entry.getKey().equals("name") && !entry.getKey().equals("unit"))
                    .flatMap(entry -> names(entry.getValue()));
        }
        if (node instanceof Node.Sequence list) {
            return list.elements().stream().flatMap(DataFiles::names);
        }
        return NAME.matcher(node.written()).results().map(name -> name.group().replace("`", ""));
    }
}
