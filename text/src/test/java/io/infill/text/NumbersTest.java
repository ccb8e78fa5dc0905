package io.infill.text;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
    @Property(seed = "1", tries = 300)
    void formattedNumberParsesBack(@ForAll long bits) {
        double value = Double.longBitsToDouble(bits);

        assertThat(Double.valueOf(Numbers.parsePrinted(Numbers.format(value)).orElseThrow()))
                .isEqualTo(Double.valueOf(value));
    }

    @Property(seed = "1", tries = 300)
    void plainDigitsReadAsJavaReadsThem(@ForAll long whole, @ForAll long fraction) {
        String text = whole + "." + Long.toUnsignedString(fraction);
        assertThat(Numbers.parse(text)).hasValue(Double.parseDouble(text));
    }

    @ParameterizedTest
    @CsvSource({"1.5D+02, 150", "1.5-102, 1.5e-102", "\u22122, -2", ".5, 0.5", "+3., 3", "-3., -3"})
    void readsWhatProgramsAndPeopleWrite(String text, double value) {
        assertThat(Numbers.parse(text)).hasValue(value);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "-", ".", "1.2.3", "1,5", "12-100", "0x10", "1f", "1e", "1 2"})
    void refusesWhatOnlyResemblesANumber(String text) {
        assertThat(Numbers.parsePrinted(text)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"-nan(ind)", "NaN", "-Inf", "1e999"})
    void onlyAPrintedNumberMayBeUndefinedOrInfinite(String text) {
        assertThat(Double.isFinite(Numbers.parsePrinted(text).orElseThrow())).isFalse();
        assertThat(Numbers.parse(text)).isEmpty();
    }
}
