package io.infill.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpellingTest {
    private static final List<String> KNOWN = List.of("reynolds", "mach", "time_limit");

    @ParameterizedTest
    @CsvSource({"reynold, reynolds", "MACH, mach", "machnumber, mach", "ti, time_limit"})
    void suggestsTheWordThatWasMeant(String typed, String meant) {
        assertThat(Spelling.suggest(typed, KNOWN)).startsWith("Did you mean '" + meant + "'?");
    }

    @Test
    void onlyListsWhenNothingIsNear() {
        assertThat(Spelling.suggest("viscosity", KNOWN)).isEqualTo("Choose from: reynolds, mach, time_limit.");
    }
}
