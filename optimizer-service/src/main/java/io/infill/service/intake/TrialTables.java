package io.infill.service.intake;

import io.infill.job.Goals;
import io.infill.job.JobSpec;
import io.infill.text.table.Header;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the tables of Optuna's {@code trials_dataframe} and Ax's {@code summarize} and {@code exp_to_df} call things. */
final class TrialTables {
    static final String PARAMETER = "params_";

    /** The values of Optuna's constraints, which have no names. */
    static final String CONSTRAINTS = "system_attrs_constraints";

    private static final List<String> STATE_COLUMNS = List.of("state", "trial_status", "status");
    private static final Pattern BOOKKEEPING = Pattern.compile(
            "number|trial_index|arm_name|generation_(method|node)|datetime_(start|complete)|duration|Unnamed: 0|system_attrs_.*");
    private static final Pattern NAMED = Pattern.compile("(?:params|user_attrs|values?)_(.+)");
    private static final Pattern NUMBERED_VALUE = Pattern.compile("value|values_\\d{1,2}");

    /** How a trial ended. */
    enum State {
        COMPLETE("COMPLETE|COMPLETED|OK"),
        FAILED("FAIL|FAILED"),
        /** Its values, if it has any, are from before its end. */
        UNFINISHED("PRUNED|EARLY_STOPPED|ABANDONED|RUNNING|WAITING|CANDIDATE|STAGED|DISPATCHED|STALE");

        private final Pattern words;

        State(String words) {
            this.words = Pattern.compile("(?i)(Trial(State|Status)\\.)?(" + words + ")");
        }

        static Optional<State> of(String cell) {
            return Arrays.stream(values())
                    .filter(state -> state.words.matcher(cell).matches())
                    .findFirst();
        }
    }

    private TrialTables() {}

    /** The header under the job's names. A parameter that the job lacks keeps its prefix. */
    static List<String> renamed(List<String> header, JobSpec spec, Set<String> jobNames) {
        if (header.stream().noneMatch(name -> name.startsWith(PARAMETER) && !jobNames.contains(name))) {
            return header;
        }
        List<String> numbered = numberedValues(header, jobNames);
        List<Goals.Objective> objectives = spec.goals().objectives();
        List<String> names = new ArrayList<>();
        for (String name : header) {
            String meant = name;
            Matcher named = NAMED.matcher(name);
            if (numbered.contains(name)) {
                meant = numbered.size() == objectives.size()
                        ? objectives.get(numbered.indexOf(name)).name()
                        : name;
            } else if (named.matches()
                    && !jobNames.contains(name)
                    && (!name.startsWith(PARAMETER) || spec.variables().has(named.group(1)))) {
                meant = named.group(1);
            }
            names.add(header.contains(meant) || names.contains(meant) ? name : meant);
        }
        return names;
    }

    /** The columns of objectives that have no names, in their order. */
    static List<String> numberedValues(List<String> header, Set<String> jobNames) {
        return header.stream()
                .filter(name -> NUMBERED_VALUE.matcher(name).matches() && !jobNames.contains(name))
                .sorted(Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()))
                .toList();
    }

    static int stateColumn(Header header, Set<String> jobNames) {
        return STATE_COLUMNS.stream()
                .filter(name -> !jobNames.contains(name))
                .mapToInt(name -> header.column(name, jobNames))
                .filter(column -> column != Header.ABSENT)
                .findFirst()
                .orElse(Header.ABSENT);
    }

    static boolean isBookkeeping(String column) {
        return BOOKKEEPING.matcher(column).matches();
    }
}
