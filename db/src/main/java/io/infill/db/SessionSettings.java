package io.infill.db;

import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What Infill's statements rely on, whatever the server's defaults are.
 *
 * @param synchronousCommit the server's own setting
 */
record SessionSettings(String synchronousCommit) {
    /** Any value above zero gives every digit of a number. Some hosts set zero, which rounds to fifteen. */
    private static final String ALL_DIGITS = "extra_float_digits = 3";

    /** For a transaction that may take longer than a host lets statements run: a backup, a restore or a migration. */
    static final String FOR_WHOLE_TABLES = "SET LOCAL " + ALL_DIGITS + "; SET LOCAL statement_timeout = 0";

    String forSession() {
        return statements("SET ") + "; SET default_transaction_isolation = 'read committed'";
    }

    String forTransaction() {
        return "SET TRANSACTION ISOLATION LEVEL READ COMMITTED; " + statements("SET LOCAL ");
    }

    private String statements(String command) {
        return Stream.of(
                        "search_path = infill",
                        ALL_DIGITS,
                        // The statements are short, so compiling them would cost more than running them.
                        "jit = off",
                        // Planning them anew each time would add a third. They work on a few cached rows, by index.
                        "plan_cache_mode = force_generic_plan",
                        "random_page_cost = 1",
                        // A frozen replica must not hold locks for long.
                        "idle_in_transaction_session_timeout = '15s'",
                        // An acknowledged result must be on disk.
                        "synchronous_commit = " + synchronousCommit.replace("off", "on"))
                .map(setting -> command + setting)
                .collect(Collectors.joining("; "));
    }
}
