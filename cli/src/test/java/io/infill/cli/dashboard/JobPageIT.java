package io.infill.cli.dashboard;

import static io.infill.cli.dashboard.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.infill.cli.dashboard.Stage.Medium;
import io.infill.job.rest.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;

/** What a job's page does alike in the dashboard and in the report. */
@ExtendWith(Stage.Shared.class)
class JobPageIT {
    private static final String BEAM = """
            evaluator: absent
            variables: [{name: x, min: 0, max: 1}]
            objectives: [{name: sag, minimize: sag}, {name: life, maximize: life}]
            constraints: [stress <= 100]
            budget: 20
            algorithm: random
            """;
    // 1 to 4 are the front and 2 is its knee; 5 is dominated by 2 alone; 6 is infeasible.
    private static final String BEAMS = """
            x,sag,life,stress
            0.1,2.5e-7,10,50
            0.2,3e-7,80,90
            0.3,6e-7,90,50
            0.4,9e-7,100,50
            0.5,4e-7,70,50
            0.6,1e-7,200,150
            """;
    private static final String ROWS = "#table tbody td:first-child";

    private final Stage stage;
    private final Browser browser;

    JobPageIT(Stage stage) {
        this.stage = stage;
        browser = stage.browser;
    }

    @ParameterizedTest
    @EnumSource
    void theKneeIsSelectedAndASelectionShowsEverywhere(Medium medium) throws IOException {
        stage.show(stage.imported(BEAM, BEAMS), medium);
        browser.sees("#design", "Design 2", "Knee", "3e-7");
        browser.sees("#tradeoff .legend", "Front, imported\n4", "Infeasible\n1", "Imported\n1");

        browser.find(".walk input").sendKeys(Keys.ARROW_RIGHT);
        browser.sees("#design h2", "Design 3");
        browser.sees("#table tr[aria-current]", "6.0000e-7");

        browser.find("#table tr[aria-current] button").sendKeys(Keys.ARROW_DOWN);
        browser.sees("#design h2", "Design 4");
        assertThat(browser.find(".walk input").getDomProperty("value")).isEqualTo("3");

        browser.scrollTo("#tradeoff .plot");
        new Actions(browser.driver)
                .moveToElement(browser.find(".pin.knee .flag"), 28, -16)
                .click()
                .perform();
        browser.sees(".tooltip", "Design 2");
        browser.sees("#design h2", "Design 2");
    }

    @ParameterizedTest
    @EnumSource
    void limitsRedrawTheFrontAndTheTableSorts(Medium medium) throws IOException {
        stage.show(stage.imported(BEAM, BEAMS), medium);
        assertThat(browser.texts(ROWS)).containsExactly("1", "2", "3", "4");

        browser.press(".limits", "stress");
        browser.find("[aria-label='Greatest stress']").sendKeys("60,5", Keys.ENTER);
        browser.sees(".limits", "4 of 5 feasible designs");
        browser.sees("#design h2", "Design 5", "Knee");
        assertThat(browser.texts(ROWS)).containsExactly("1", "5", "3", "4");

        browser.press("#design", "Compare");
        browser.press("#table", "3");
        eventually(() -> assertThat(browser.driver.getCurrentUrl()).endsWith("design=3&versus=5&output:stress=..60.5"));
        browser.driver.navigate().refresh();
        browser.sees("#comparison", "Design 5", "Design 3", "4e-7", "6e-7");
        browser.sees(".limits", "4 of 5 feasible designs");
        browser.driver.executeScript("location.hash = location.hash.replace('design=3', 'design=99')");
        browser.sees(".notice", "Design 99 has no result in this job. Design 5 is shown instead.");

        browser.click(".limit button");
        browser.press("#table", "All");
        browser.press("#table", "life");
        browser.press("#table", "life");
        assertThat(browser.texts(ROWS)).containsExactly("6", "4", "3", "2", "5", "1");
    }

    @ParameterizedTest
    @EnumSource
    void aCurveIsDrawnOverTheDataAndTheCasesStandSideBySide(Medium medium) throws IOException {
        stage.show(stage.imported("""
                        evaluator: absent
                        variables: [{name: x, min: 0, max: 1}]
                        cases: {idle: {speed: 1}, full: {speed: 2}}
                        data: {test: {time: [0.5, 1.5], y: [1, 2]}}
                        objectives: [{name: misfit, minimize: 'rms(interpolate(test.time, full.t, full.y) - test.y)'}]
                        constraints: [{name: strength, require: max(stress) <= 100}]
                        budget: 20
                        algorithm: random
                        """, "x,full.t,full.y,idle.stress,full.stress\n0.1,[0 1 2],[0 2 3],20,70\n"), medium);

        browser.sees(".curves", "Measured: test.y", "2 points");
        browser.find(".curves [data-drawn]");
        browser.sees(".cases", "idle", "full", "speed", "30 decides");

        browser.click("[aria-label='List to draw'] [value='list:full.y']");
        browser.sees(".curves", "3 points");
        assertThat(browser.find("[aria-label='Drawn against']").getDomProperty("value"))
                .isEqualTo("list:full.t");
    }

    @Test
    void aDesignOfOnesOwnIsSimulatedAndOnAPhoneItsCardComesIntoView() throws IOException {
        stage.show(stage.finish("""
            evaluator: zdt1
            variables: [{name: x1, min: 0.01, max: 1, scale: log, tolerance: 1%}, {name: x2, min: 0, max: 1}]
            objectives: [{name: f2, minimize: f2}]
            start: [{x1: 0.5, x2: 0.5}]
            budget: 6
            algorithm: random
            seed: 1
            """), Medium.DASHBOARD);
        browser.sees(".built", "should meet all constraints", "tolerance of x1 matters most");
        browser.sees("#history", "The best feasible value");
        browser.press("#tradeoff", "x1");
        assertThat(browser.find("[aria-label='Logarithmic X axis']").isSelected())
                .isTrue();

        browser.press("#table", "All");
        browser.press("#table", "1");
        browser.press("#design", "Try…");
        browser.find("dialog [aria-label=x2]").sendKeys(Keys.chord(Keys.CONTROL, "a"), "0", Keys.ENTER);
        browser.sees("#tried", "Design 7 joins the front", "Predicted", "0.29289");
        browser.sees("#design h2", "Design 7");

        Dimension size = browser.driver.manage().window().getSize();
        try {
            browser.driver.manage().window().setSize(new Dimension(500, 700));
            browser.press("#table", "7");
            assertThat(browser.driver.executeScript(
                            "return Math.abs(document.getElementById('design').getBoundingClientRect().top) < 2"))
                    .isEqualTo(true);
        } finally {
            browser.driver.manage().window().setSize(size);
        }
    }

    @Test
    void draggingAlongAParallelAxisSetsALimit() throws IOException {
        stage.show(stage.imported(BEAM, BEAMS), Medium.DASHBOARD);
        browser.scrollTo("#parallel");
        WebElement chart = browser.find("#parallel [data-drawn]");
        int lastAxis = chart.getSize().getWidth() / 2 - 44;
        new Actions(browser.driver)
                .moveToElement(chart, lastAxis, 52)
                .clickAndHold()
                .moveByOffset(0, -30)
                .moveByOffset(0, -60)
                .release()
                .perform();
        eventually(() -> assertThat(browser.texts(ROWS)).containsExactly("5", "4"));
        browser.sees(".limit b", "x");
    }

    @ParameterizedTest
    @EnumSource
    void anAirfoilIsDrawnOverTheStartingOneAndCanBeSaved(Medium medium) throws IOException {
        String id = stage.finish("""
                evaluator: xfoil
                settings: {shape: cst, points: {cruise: {alpha: 2, reynolds: 1e6}}}
                variables: [{name: upper, count: 2, min: 0.15, max: 0.25}, {name: lower, count: 2, min: -0.15, max: -0.1}]
                objectives: [{name: thin, minimize: thickness}, {name: thick, maximize: thickness + 0 * cruise.cd}]
                start: [{upper1: 0.17, upper2: 0.17, lower1: -0.14, lower2: -0.14}]
                budget: 3
                algorithm: random
                seed: 1
                """);
        stage.show(id, medium);
        int chosen = medium == Medium.REPORT ? 2 : 3;
        browser.press("#table", "1");
        browser.sees(".airfoil", "Design 1");
        String start = browser.find(".airfoil .own").getDomAttribute("points");
        browser.press("#table", String.valueOf(chosen));
        browser.sees(".airfoil", "Design " + chosen, "Starting airfoil");
        assertThat(browser.find(".airfoil .own").getDomAttribute("points"))
                .isNotEqualTo(start)
                .isNotEqualTo(browser.find(".airfoil .base").getDomAttribute("points"));

        browser.press("#design", "Download .dat");
        assertThat(browser.downloaded("design-" + chosen + "-airfoil.dat"))
                .hasContent(stage.client.evaluation(id, chosen).attachments().get("airfoil.dat"));
    }

    @ParameterizedTest
    @EnumSource
    void usersTextStaysTextAndFailuresAreGrouped(Medium medium) throws IOException {
        String text = HostileEvaluator.TEXT;
        String id = stage.finish("""
                name: %1$s
                evaluator: hostile
                variables: [{name: x, min: 0, max: 1}, {name: %1$s, values: [%1$s, "<img src=y>"]}]
                objectives: [{name: "<img src=z>", minimize: f1}, {name: f2, minimize: f2}]
                start: [{x: 0.1, %1$s: %1$s}, {x: 0.8, %1$s: %1$s}, {x: 0.95, %1$s: %1$s}]
                budget: 8
                algorithm: random
                seed: 1
                """.formatted(Json.write(text)));
        stage.show(id, medium);
        browser.sees("h1", text);
        assertThat(browser.driver.getTitle()).startsWith(text);
        browser.press("#table", "1");
        browser.sees("#design", "<img src=z>", "<img src=x>", "success log " + text, "Download <img>.txt");
        browser.sees("#design .values dd", text);

        assertThat(browser.texts("#failures li strong"))
                .containsExactly(stage.client.job(id).counts().failed() + "×");
        browser.press("#failures", "2");
        browser.sees("#design", "Diverged at 0.8 " + text, "failure log " + text);
        browser.scrollTo("#importance");
        browser.sees("#importance table", "</script>");
        assertThat(browser.driver.findElements(By.tagName("img"))).isEmpty();

        browser.press("#table", "Front");
        browser.press("#table", "1");
        Browser.eventually(() -> assertThat(browser.find("#design img").getDomProperty("naturalWidth"))
                .isEqualTo("40"));
        browser.press("#design", "Download plot.svg");
        assertThat(browser.downloaded("design-1-plot.svg")).hasContent(HostileEvaluator.PICTURE);
    }

    @ParameterizedTest
    @EnumSource
    void theModelsAreShownWithTheVariableThatMatters(Medium medium) throws IOException {
        stage.show(stage.finish("""
                evaluator: zdt1
                variables: [{name: x, count: 2, min: 0, max: 1}]
                objectives: [{name: f1, minimize: f1}, {name: f2, minimize: f2}, {name: both, minimize: f1 + f2}]
                budget: 16
                batch: 4
                seed: 1
                """), medium);
        browser.sees("#tradeoff .legend b", "both");
        browser.scrollTo("#responses");
        browser.find("#responses [data-drawn]");
        browser.scrollTo("#predictions");
        browser.find("#history [data-drawn]");
        browser.find("#predictions [data-drawn]");
        browser.sees("#predictions", "Median error");
        browser.scrollTo("#importance");
        eventually(() -> assertThat(browser.texts("#importance tbody tr"))
                .anyMatch(row -> row.matches("(?s)x1\\s+(9\\d|10\\d)%.*"))
                .anyMatch(row -> row.matches("(?s)x2\\s+0%.*")));
    }

    @ParameterizedTest
    @EnumSource
    void aJobWithoutAFrontSaysSo(Medium medium) throws IOException {
        stage.show(stage.imported(BEAM, "x,sag,life,stress\n0.6,1e-7,200,150\n"), medium);
        browser.sees("#summary", "No feasible design has been found");
        browser.sees("#design", "Closest to feasible", "It breaks stress <= 100 by 50.");
        browser.sees("#responses", "too few");
    }

    @Test
    void aReportHoldsNoTokenAndMayRunNoOtherScript() throws IOException {
        Path report = stage.report(stage.submit(BEAM));
        assertThat(Files.readString(report)).doesNotContain(Stage.TOKEN, stage.url);
        Files.writeString(report, Files.readString(report).replace("<body>", "<body><script>window.ran = 1</script>"));
        browser.driver.get(report.toUri().toString());
        browser.sees("#tradeoff", "Waiting for the first result");
        assertThat(browser.driver.executeScript("return window.ran")).isNull();
        List<String> errors = browser.errors();
        assertThat(errors).singleElement().asString().contains("Content Security Policy");
    }
}
