package io.infill.service.intake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.infill.core.api.Design;
import io.infill.job.JobFile;
import io.infill.job.JobSpec;
import io.infill.job.rest.ImportReport;
import io.infill.service.analysis.CsvExport;
import io.infill.service.store.evaluation.Evaluation;
import io.infill.service.store.evaluation.EvaluationStore;
import io.infill.service.store.evaluation.Facts;
import io.infill.service.store.evaluation.Judgement;
import io.infill.service.store.job.Question;
import io.infill.service.store.job.SimulatorInput;
import io.infill.text.InvalidInputException;
import io.infill.text.TextSource;
import io.infill.text.table.Cells;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CsvImportTest {
    private static final JobSpec SPEC = JobFile.restore("""
            evaluator: sim
            variables: [{name: span, min: -1e300, max: 1e300}, {name: alloy, values: [steel, "=b\u00E9ton"]}]
            objectives: [{name: glide, maximize: lift / drag}]
            budget: 20
            """);
    private static final String CLEAN = "span,alloy,lift,drag\n1.5,steel,1234.5,0.5\n-2,=b\u00E9ton,3,0.002\n";

    private static ImportReport read(byte[] file, List<ImportLog.Incoming> rows) {
        ImportLog log = new ImportLog(new Question(List.of(SPEC)), ImportChoice.NONE, rows::add);
        CsvImport.open(TextSource.of(file), SPEC).readInto(log);
        return log.report(rows.size());
    }

    private static List<String> read(byte[] file) {
        List<ImportLog.Incoming> rows = new ArrayList<>();
        read(file, rows);
        return rows.stream()
                .map(row -> row.judgement().design().orElseThrow()
                        + Arrays.toString(row.judgement().objectives()))
                .toList();
    }

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    static Stream<byte[]> readsLikeTheCleanFile() {
        String german = CLEAN.replace(',', ';').replace('.', ',');
        return Stream.of(
                utf8(CLEAN),
                utf8(CLEAN.replace("\u00E9", "e\u0301")),
                utf8("\uFEFF" + CLEAN.replace("\n", "\r\n")),
                utf8(CLEAN.replace('\n', '\r')),
                CLEAN.replace(',', '\t').getBytes(StandardCharsets.UTF_16),
                german.getBytes(Charset.forName("windows-1252")),
                utf8("sep=;\n" + german.replace("1234", "1.234")),
                utf8("Wind tunnel, \"March\n\n" + CLEAN.replace("\n-2", "\n,,,\n\n-2")),
                utf8(CLEAN.toUpperCase(Locale.ROOT).replace(",", " , ")),
                utf8("# " + CLEAN.replace(",", "    ")),
                utf8(CLEAN.replace("span", "Span (m)")
                        .replace("0.002", "2.0D-03")
                        .replace("-2", "\u22122")
                        .replace("1234.5", "\"1,234.5\"")),
                utf8(CLEAN.replace("\n", ",a note\n")),
                utf8("alloy,glide,span\nsteel,2469,1.5\n'=b\u00E9ton,1500,-2"));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource
    void readsLikeTheCleanFile(byte[] file) {
        assertThat(read(file)).containsExactly("[1.5, 0.0][2469.0]", "[-2.0, 1.0][1500.0]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            span;alloy;lift;drag~1,5;steel;1;1~1.5;steel;1;1 | line 3: '1,5' (line 2) has a decimal comma
            span,alloy,lift,drag~"1,234",steel,1,1           | line 2: '1,234' is ambiguous
            span;alloy;lift;drag~1.234;steel;1;1             | line 2: '1.234' is ambiguous
            span,alloy,lift,drag~1,5,steel,1,1               | line 2: This row has 5 cells
            span,alloy,lift,drag~1,steel,1,1~1,"steel,1,1    | line 3: A quote opens
            SPAN,Span,alloy,lift,drag~1,1,steel,1,1          | Columns 1 and 2 could both be 'span'
            span,lift,drag~1,1,1                             | no column for the variable alloy
            span,alloy,lift~1,steel,1                        | no column for the output drag
            span,alloy,lift,drag~1,wood,1,1                  | None of the 1 rows fits
            """)
    void whatIsAmbiguousOrUnusableIsRefused(String file, String message) {
        assertThatThrownBy(() -> read(utf8(file.replace('~', '\n'))))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void strayByteInUtf8IsRefusedAndGarblesNothing() {
        byte[] file = utf8(CLEAN + "1,steel,1,1");
        file[file.length - 5] = (byte) 0xE9;

        assertThatThrownBy(() -> read(file)).hasMessageContaining("line 4").hasMessageContaining("UTF-8");
    }

    @Test
    void unusableRowsAreReportedByLine() {
        ImportReport report = read(
                utf8(CLEAN + "1e301,steel,1,1\n\n1,steel,1,\n1,steel,#DIV/0!,1\n1,steel,1,0\n1,steel,,\n"),
                new ArrayList<>());

        assertThat(report.imported()).isEqualTo(5);
        assertThat(report.partial())
                .containsExactly(
                        new ImportReport.Skipped(4, "span is 1.0E301, not a number from -1.0E300 to 1.0E300"),
                        new ImportReport.Skipped(6, "drag is empty"),
                        new ImportReport.Skipped(7, "lift is '#DIV/0!', not a number"));
        assertThat(report.skipped())
                .containsExactly(
                        new ImportReport.Skipped(8, "Objective glide comes out as Infinity"),
                        new ImportReport.Skipped(9, "lift is empty"));
    }

    @Property(tries = 300, seed = "1")
    void whatIsExportedReadsBackExactly(
            @ForAll long seed, @ForAll @Chars({'=', '\'', '"', ',', ';', '@', 'a', '-'}) String reason) {
        Random random = new Random(seed);
        Design design = Design.of(random.nextGaussian() * Math.pow(10, random.nextInt(-300, 290)), random.nextInt(2));
        StringBuilder file = new StringBuilder();
        Question question = new Question(List.of(SPEC));
        Facts facts = Facts.failed(SPEC.variables().texts(design), SimulatorInput.UNKNOWN, reason, Facts.Run.UNKNOWN);
        new CsvExport(
                        question,
                        Stream.of("lift", "drag")
                                .map(name -> new EvaluationStore.OutputKind(name, true, OptionalInt.empty()))
                                .toList(),
                        List.of(),
                        Optional.empty(),
                        file)
                .write(new Evaluation(
                        1, facts, Judgement.of(question, facts), new Evaluation.Arrival(false, false, 0, 1), Map.of()));

        List<ImportLog.Incoming> rows = new ArrayList<>();
        read(utf8(file.toString()), rows);
        assertThat(rows.get(0).judgement().design()).contains(design);
        assertThat(rows.get(0).judgement().reason()).isEqualTo(reason);
        assertThat(Cells.guard(reason))
                .doesNotStartWith("=")
                .doesNotStartWith("@")
                .doesNotStartWith("-");
    }

    @Test
    void anOpenQuoteInALargeFileIsRefusedBeforeItFillsTheMemory() {
        assertThatThrownBy(() -> read(utf8(CLEAN + "1,\"steel,1,1\n" + "1,steel,1,1\n".repeat(200_000))))
                .hasMessageContaining("line 4")
                .hasMessageContaining("close a quote");
    }
}
