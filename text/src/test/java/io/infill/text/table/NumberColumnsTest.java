package io.infill.text.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.infill.text.InvalidInputException;
import io.infill.text.TextSource;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumberColumnsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "t,y\n0,1.5\n1,-2\n",
                "Test 7\r\n\r\nT [s];Y (mm);remark;gaps\r\n0;1,5;first;1\r\n1;-2;;\r\n;;;\r\n",
                "# t y\n[s] [mm]\n0 1.5\n1 -2",
                "t,y\ns,1/m\n0,1.5\n1,-2\n",
                "t;y;count\n0;1,5;1.500\n1;-2;3\n"
            })
    void readsTheColumnsUnderTheNamesAskedFor(String text) {
        Map<String, double[]> columns = read(text, "t", "y");

        assertThat(columns).containsOnlyKeys("t", "y");
        assertThat(columns.get("t")).containsExactly(0, 1);
        assertThat(columns.get("y")).containsExactly(1.5, -2);
    }

    @Test
    void otherColumnsOfNumbersComeAlong() {
        assertThat(read("Room temperature [C],y\n20,1\n", "y")).containsOnlyKeys("Room_temperature", "y");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            t,y/0,1/1,/2,3     | 3 | 'y' is empty here
            t,y/0,1/1,n.a.     | 3 | has 'n.a.', which is not a finite number
            t,y/NaN,NaN/0,1    | 2 | has 'NaN'
            gauge,y/root,/mid,2 | 2 | is empty here
            at,y/a,OVER/b,2    | 2 | has 'OVER'
            t,y/0,1/1,2/Mean,2 | 4 | may be no measurement
            t,y/0,1/1,2//,3    | 5 | may be no measurement
            y/1//2             | 3 | This line has no number
            t;y/0;1.500        | 2 | ambiguous
            t,y                | 1 | There are no rows
            """)
    void refusesWithTheLine(String text, int line, String problem) {
        assertThatThrownBy(() -> read(text.replace('/', '\n'), "y"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("ine " + line)
                .hasMessageContaining(problem);
    }

    private static Map<String, double[]> read(String text, String... names) {
        return NumberColumns.read(TextSource.of(text), List.of(names));
    }
}
