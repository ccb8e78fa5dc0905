package io.infill.service.intake;

import static io.infill.text.InvalidInputException.quote;

import io.infill.job.Goals;
import io.infill.job.JobSpec;
import io.infill.job.JobVariable;
import io.infill.job.StandardErrors;
import io.infill.service.analysis.CsvExport;
import io.infill.service.store.evaluation.StoredResult;
import io.infill.text.InvalidInputException;
import io.infill.text.Spelling;
import io.infill.text.table.Header;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What each column of a table of old results holds for a job. */
final class ImportColumns {
    private final JobSpec spec;
    private final Header header;
    private final Set<String> jobNames;
    private final int[] variables;
    private final int state;
    private final Map<String, Integer> outputs = new LinkedHashMap<>();
    private final Map<String, Integer> objectives = new LinkedHashMap<>();
    private final Map<String, Integer> defined = new LinkedHashMap<>();
    private final Map<String, Integer> own = new HashMap<>();

    ImportColumns(JobSpec spec, Header header) {
        this.spec = spec;
        this.header = header;
        jobNames = jobNames(spec);
        variables = spec.variables().names().stream().mapToInt(this::column).toArray();
        for (int column = header.names().size() - 1; column >= 0; column--) {
            if (header.names().get(column).startsWith("_")) {
                own.put(ownName(header.names().get(column)), column);
            }
        }
        state = fromInfill() ? Header.ABSENT : TrialTables.stateColumn(header, jobNames);
        findOutputs();
        requireAll();
    }

    static Set<String> jobNames(JobSpec spec) {
        Set<String> names = new HashSet<>(spec.variables().names());
        names.addAll(spec.goals().requiredOutputs());
        spec.goals().objectives().forEach(objective -> names.add(objective.name()));
        return names;
    }

    /** For the variables whose column a table may lack. */
    static Map<String, String> assumedValues(JobSpec spec) {
        Map<String, String> values = new HashMap<>(spec.formerValues());
        spec.levels().ifPresent(levels -> values.putIfAbsent(levels.name(), levels.lastValue()));
        return values;
    }

    /** At least one, by which the header is found. */
    static List<String> required(JobSpec spec) {
        Set<String> assumed = assumedValues(spec).keySet();
        List<String> required = spec.variables().all().stream()
                .filter(variable ->
                        !variable.pinned() && variable.when().isEmpty() && !assumed.contains(variable.name()))
                .map(JobVariable::name)
                .toList();
        return required.isEmpty()
                ? List.of(spec.variables().space().variables().get(0).name())
                : required;
    }

    boolean fromInfill() {
        return own.containsKey("_number") && own.containsKey("_status");
    }

    int variable(int position) {
        return variables[position];
    }

    /** The column in which another tool says how each trial ended. */
    int state() {
        return state;
    }

    Map<String, Integer> outputs() {
        return outputs;
    }

    /** Those that may stand in for outputs. */
    Map<String, Integer> objectives() {
        return objectives;
    }

    /** The values that the job sends to its simulator. */
    Map<String, Integer> defined() {
        return defined;
    }

    /** One of Infill's own columns. */
    int own(String name) {
        return own.getOrDefault(name, Header.ABSENT);
    }

    /** Those of Infill's own columns that have a prefix, by the rest of their names. */
    Map<String, Integer> under(String prefix) {
        Map<String, Integer> found = new TreeMap<>();
        own.forEach((name, column) -> {
            if (name.startsWith(prefix)) {
                found.put(name.substring(prefix.length()), column);
            }
        });
        return found;
    }

    /** One of Infill's own columns as Infill spells it, in whatever letter case the table has it. */
    private String ownName(String written) {
        int dot = written.indexOf('.') + 1;
        if (dot == 0) {
            return written.toLowerCase(Locale.ROOT);
        }
        String rest = written.substring(dot);
        List<String> known = Stream.concat(jobNames.stream(), spec.goals().derived().keySet().stream())
                .filter(rest::equalsIgnoreCase)
                .distinct()
                .toList();
        String prefix = written.substring(0, dot).toLowerCase(Locale.ROOT);
        // Under a prefix that is as Infill wrote it, so is the name.
        return prefix + (known.size() == 1 && !written.startsWith(prefix) ? known.get(0) : rest);
    }

    private int column(String name) {
        return header.column(name, jobNames);
    }

    private void findOutputs() {
        Goals goals = spec.goals();
        Map<Integer, String> named = new TreeMap<>();
        for (String name : goals.requiredOutputs()) {
            int apart = column(CsvExport.OUTPUT_PREFIX + name);
            named.put(apart != Header.ABSENT ? apart : column(name), name);
        }
        named.remove(Header.ABSENT);
        Set<Integer> used = new HashSet<>(named.keySet());
        Arrays.stream(variables).forEach(used::add);
        for (Goals.Objective objective : goals.objectives()) {
            int column = column(objective.name());
            if (column != Header.ABSENT && used.add(column)) {
                objectives.put(objective.name(), column);
            }
        }
        goals.derived().keySet().stream()
                .filter(name -> !goals.requiredOutputs().contains(name))
                .map(this::derived)
                .forEach(used::add);
        goals.sent().keySet().stream()
                .filter(name -> spec.sendsDefined() && derived(name) != Header.ABSENT)
                .forEach(name -> defined.put(name, derived(name)));
        for (int column = 0; column < header.names().size() && named.size() < StoredResult.MAX_OUTPUTS; column++) {
            String written = header.names().get(column);
            String name = written.startsWith("_") ? ownName(written) : written;
            boolean output = name.startsWith("_")
                    ? name.startsWith(CsvExport.OUTPUT_PREFIX) || isError(name)
                    : !name.isEmpty() && !(state != Header.ABSENT && TrialTables.isBookkeeping(name));
            if (output && !used.contains(column)) {
                named.put(
                        column,
                        name.startsWith(CsvExport.OUTPUT_PREFIX)
                                ? name.substring(CsvExport.OUTPUT_PREFIX.length())
                                : name);
            }
        }
        named.forEach((column, name) -> outputs.putIfAbsent(name, column));
    }

    /** The deviations in the front of a noisy job are those of estimates, and no errors of the results. */
    private boolean isError(String name) {
        return StandardErrors.isError(name) && !own.containsKey(CsvExport.RESULTS);
    }

    private int derived(String name) {
        int apart = own(CsvExport.VALUE_PREFIX + name);
        if (apart != Header.ABSENT) {
            return apart;
        }
        // In a table as Infill wrote it, a name in another letter case is that of an output.
        return (fromInfill() && header.names().contains("_status"))
                        || !spec.goals().sent().containsKey(name)
                ? header.names().indexOf(name)
                : column(name);
    }

    private void requireAll() {
        // A job's own table has no column for an output that none of its rows has.
        List<String> lacking = spec.goals().takingAsGiven(objectives.keySet()).requiredOutputs().stream()
                .filter(name -> !outputs.containsKey(name) && !objectives.containsKey(name) && !fromInfill())
                .toList();
        List<String> numbered = TrialTables.numberedValues(header.names(), jobNames);
        int wanted = spec.goals().objectives().size();
        if (!lacking.isEmpty() && state != Header.ABSENT && !numbered.isEmpty() && numbered.size() != wanted) {
            throw new InvalidInputException(
                    "",
                    header.line(),
                    "The table's objectives are %s, but the job has %s. Name those columns as the job does."
                            .formatted(Spelling.list(numbered), wanted));
        }
        if (!lacking.isEmpty() || required(spec).stream().anyMatch(name -> column(name) == Header.ABSENT)) {
            throw header.lacks(lacking.isEmpty() ? "one of the variables" : "the output " + Spelling.list(lacking));
        }
        header.names().stream()
                .filter(name ->
                        state != Header.ABSENT && name.startsWith(TrialTables.PARAMETER) && !jobNames.contains(name))
                .findFirst()
                .ifPresent(name -> {
                    throw new InvalidInputException(
                            "",
                            header.line(),
                            "The results depend on " + quote(name)
                                    + ", which is no variable of this job. Add that variable, or remove the column.");
                });
    }
}
