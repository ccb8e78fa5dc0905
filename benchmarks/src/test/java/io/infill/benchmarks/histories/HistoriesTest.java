package io.infill.benchmarks.histories;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.sql.SQLException;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;

class HistoriesTest {
    /** Between them they play every kind of step. {@code bin/benchmark histories} lists what each seed plays. */
    private static final long[] SEEDS = {1, 15, 20};

    @Test
    void productAgreesWithTheModelOfTheManual() throws IOException, SQLException {
        Set<String> played = new HashSet<>();
        try (Testbed testbed = new Testbed()) {
            for (long seed : SEEDS) {
                assertThat(new History(testbed, seed).play(25, played::add)).isEmpty();
            }
        }

        assertThat(played)
                .contains(
                        "simulate",
                        "deliver late",
                        "rerun",
                        "try",
                        "change tolerance",
                        "restart",
                        "experiment",
                        "correct",
                        "import",
                        "import to guide",
                        "guide key",
                        "reuse",
                        "amend",
                        "change cases",
                        "run missing cases",
                        "withdraw");
    }
}
