package io.infill.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.infill.text.document.Documents;
import io.infill.text.table.Table;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as people type them are read, or refused with the cause. */
class TypedFilesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "x: {min: 0,5, max: 2,5}",
                "x: {min: 0,5e-3}",
                "x: {minimize: 0,5 * a}",
                "x: {values: [0,5, 1, 1,5]}"
            })
    void decimalCommaIsNamed(String yaml) {
        assertThatThrownBy(() -> Documents.read(yaml)).hasMessageContainingAll("0,5", "decimal point");
    }

    @ParameterizedTest
    @ValueSource(strings = {"[1,2]", "[3,1,2]", "[1,2, 3]", "[1.5,1, 2]", "[5, 1]", "[a, b]"})
    void listWithFewBlanksIsNoDecimalComma(String list) {
        assertThat(Documents.toJson(Documents.read("x: {values: " + list + "}")).replace("\"", ""))
                .isEqualTo("{x:{values:" + list.replace(" ", "") + "}}");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "// a job\n{\"a\": \"http://b\"}",
                "{\n\t\"a\": \"http://b\", // it's here\n}",
                "{/* why: none */ \"a\": \"http://b\"} # end",
                "{a: http://b} # see // there"
            })
    void jsonMayHaveComments(String json) {
        assertThat(Documents.toJson(Documents.read(json))).isEqualTo("{\"a\":\"http://b\"}");
    }

    @Test
    void brokenJsonWithCommentsIsNotTakenForYaml() {
        assertThatThrownBy(() -> Documents.read("{\n// note\n\"a\" 1}")).hasMessageStartingWith("line 3: Broken JSON");
    }

    @Test
    void quotesKeepBlanksInABlankSeparatedTable() {
        List<List<String>> rows = new ArrayList<>();

        Table.find("skin  \"max stress\"\n \"carbon  fibre\" 3\n5\" 4\n", List.of("skin", "max stress"))
                .forEachRow(row -> rows.add(row.cells()));

        assertThat(rows).containsExactly(List.of("carbon  fibre", "3"), List.of("5\"", "4"));
    }

    @Test
    void headerPastTheLimitNamesIt() {
        assertThatThrownBy(() -> Table.find("x" + ",c".repeat(20_000) + "\n", List.of("x")))
                .hasMessageContaining("limit of 5000 columns");
    }
}
