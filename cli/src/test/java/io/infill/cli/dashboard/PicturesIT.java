package io.infill.cli.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.IntSummaryStatistics;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.Dimension;

/** Plots as files, and the report on paper. */
@ExtendWith(Stage.Shared.class)
class PicturesIT {
    private static final String BEAM = """
            evaluator: absent
            variables: [{name: x, min: 0, max: 1}]
            objectives: [{name: sag, minimize: sag, unit: '<mm> "x"'}, {name: life, maximize: life}]
            constraints: [stress <= 100]
            budget: 20
            algorithm: random
            """;
    private static final String BEAMS =
            "x,sag,life,stress\n0.1,2.5,10,50\n0.2,3,80,90\n0.3,6,90,50\n0.4,9,100,50\n0.6,1,200,150\n";
    private static final int FRONT = 0x0072b2;
    private static final int KNEE = 0xe69f00;

    private final Stage stage;
    private final Browser browser;

    PicturesIT(Stage stage) {
        this.stage = stage;
        browser = stage.browser;
    }

    @Test
    void aSavedPlotHasItsMarksLegendAndUnits() throws IOException {
        stage.show(stage.imported(BEAM, BEAMS), Stage.Medium.DASHBOARD);
        browser.find("#tradeoff [data-drawn]");

        browser.press("#tradeoff", "SVG");
        browser.press("#tradeoff", "PNG");

        assertThat(Files.readString(browser.downloaded("trade-off.svg")))
                .contains(">Knee<", ">Infeasible<", "sag [&lt;mm&gt; \"x\"]");
        assertKneeRingsADesign(ImageIO.read(browser.downloaded("trade-off.png").toFile()));
    }

    @ParameterizedTest
    @CsvSource({"1920, 8.27, 11.69", "500, 8.5, 11"})
    void theFirstPrintedPageHoldsWhatAReviewNeeds(int window, double width, double height, @TempDir Path folder)
            throws Exception {
        Dimension usual = browser.driver.manage().window().getSize();
        browser.driver.manage().window().setSize(new Dimension(window, 900));
        stage.show(stage.imported(BEAM, BEAMS), Stage.Medium.REPORT);
        browser.driver.executeScript("document.documentElement.dataset.theme = 'dark'");
        Object printed = browser.driver
                .executeCdpCommand("Page.printToPDF", Map.of("paperWidth", width, "paperHeight", height))
                .get("data");
        browser.driver.manage().window().setSize(usual);
        Files.write(folder.resolve("report.pdf"), Base64.getDecoder().decode((String) printed));

        Process reader = new ProcessBuilder(
                        "sh", "-ec", "pdftotext -l 1 report.pdf; pdftoppm -singlefile -r 200 -png report.pdf first")
                .directory(folder.toFile())
                .inheritIO()
                .start();

        assertThat(reader.waitFor()).isZero();
        assertThat(Files.readString(folder.resolve("report.txt")))
                .contains("Objectives", "Trade-off", "Design 2", "Margin", "What next")
                .doesNotContain("Add a limit", "Near the front", "SVG");
        BufferedImage page = ImageIO.read(folder.resolve("first.png").toFile());
        assertThat(page.getRGB(page.getWidth() / 2, 5) & 0xffffff).isEqualTo(0xffffff);
        assertKneeRingsADesign(page);
    }

    /** Right of the notices' edges, only the ring has its colour. It has a point of the front at its centre. */
    private static void assertKneeRingsADesign(BufferedImage image) {
        IntSummaryStatistics across = new IntSummaryStatistics();
        IntSummaryStatistics down = new IntSummaryStatistics();
        for (int y = 0; y < image.getHeight(); y++) {
            for (int x = image.getWidth() / 12; x < image.getWidth(); x++) {
                if ((image.getRGB(x, y) & 0xffffff) == KNEE) {
                    across.accept(x);
                    down.accept(y);
                }
            }
        }
        assertThat(across.getCount()).isGreaterThan(50);
        assertThat(image.getRGB((int) across.getAverage(), (int) down.getAverage()) & 0xffffff)
                .isEqualTo(FRONT);
    }
}
