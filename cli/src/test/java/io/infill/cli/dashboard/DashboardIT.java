package io.infill.cli.dashboard;

import static io.infill.cli.dashboard.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.infill.text.document.Documents;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;

/** What only the live dashboard does. */
@ExtendWith(Stage.Shared.class)
class DashboardIT {
    private final Stage stage;
    private final Browser browser;

    DashboardIT(Stage stage) {
        this.stage = stage;
        browser = stage.browser;
    }

    private static String job(String name, String evaluator) {
        return """
                name: '%s'
                evaluator: %s
                variables: [{name: x, count: 3, min: 0, max: 1}]
                objectives: [{name: f1, minimize: f1}, {name: f2, minimize: f2}]
                budget: 20
                algorithm: random
                """.formatted(name, evaluator);
    }

    @Test
    void aLinkSignsInAndLeavesNoTokenInTheAddress() {
        String id = stage.submit(job("linked", "absent"));
        stage.open("job=" + id);
        browser.sees("h1", "linked");
        assertThat(browser.driver.getCurrentUrl()).isEqualTo(stage.url + "/#job=" + id);
        browser.driver.navigate().refresh();
        browser.sees("#summary", "Waiting for a worker that offers 'absent'");

        browser.press(".top", "Sign out");
        browser.find("#token").sendKeys("wrong", Keys.ENTER);
        browser.sees(".sign-in", "does not accept that token");
        browser.find("#token").sendKeys(Stage.READ_TOKEN, Keys.ENTER);
        browser.sees("#summary", "Save CSV");
        assertThat(browser.texts("#summary button, #summary .button, nav a"))
                .doesNotContain("Pause", "Amend…", "Import…", "New job");
    }

    @Test
    void aWrongLineIsMarkedAndTheCorrectedFileIsSubmitted() {
        stage.open("new");
        browser.press("form", "zdt1.yaml");
        assertThat(browser.find("textarea").getDomProperty("value")).contains("evaluator: zdt1");
        browser.find("textarea").clear();
        browser.find("textarea").sendKeys(job("typed", "zdt1").replace("budget", "budgit"));
        browser.driver.navigate().refresh();
        browser.press("form", "Submit");
        browser.sees("form .error", "Did you mean 'budget'?");
        assertThat(browser.texts(".gutter .wrong")).containsExactly("5");

        // The wrong line is selected, so typing replaces it.
        browser.driver.switchTo().activeElement().sendKeys("budget: 12");
        // The first submission arrives, and its answer is lost.
        browser.driver.executeScript("""
                const real = fetch;
                window.fetch = async (url, options) => {
                  const answer = await real(url, options);
                  if (url !== 'api/v1/jobs') return answer;
                  window.fetch = real;
                  throw new TypeError();
                };
                """);
        browser.press("form", "Submit");
        browser.sees("form .error", "may have arrived");
        browser.press("form", "Submit");
        browser.sees("#summary", "typed", "finished", "12 / 12");
        assertThat(stage.client.jobs())
                .filteredOn(job -> job.name().equals("typed"))
                .hasSize(1);
    }

    @Test
    void aLargerBudgetBringsNewDesignsWithoutLosingTheSelection() {
        String id = stage.finish(job("extended", "zdt1"));
        stage.open("job=" + id + "&design=7");
        browser.press("#summary", "Budget…");
        browser.find("dialog input").sendKeys("5", Keys.ENTER);
        browser.sees("dialog", "is less than");
        browser.find("dialog input").sendKeys("0", Keys.ENTER);
        browser.sees("#summary", "50 / 50");
        browser.sees("#design h2", "Design 7");
        browser.press("#table", "All");
        browser.sees("#table footer", "of 50");

        browser.press("#summary", "Save report");
        assertThat(browser.downloaded("extended-" + id + "-report.html"))
                .content()
                .contains("\"name\":\"extended\"");
    }

    @Test
    void aJobIsPausedResumedAndCancelled() {
        String id = stage.submit(job("steered", "absent"));
        stage.open("job=" + id);
        new Actions(browser.driver)
                .click(browser.find("[data-key=run]"))
                .pause(200)
                .click()
                .perform();
        browser.sees("[data-key=run]", "Resume");
        assertThat(stage.client.job(id).state()).isEqualTo("paused");
        browser.press("#summary", "Resume");
        browser.sees("#summary .badge", "waiting");
        browser.press("#summary", "Cancel…");
        browser.press("dialog", "Cancel job");
        browser.sees("#tradeoff", "The job ended before any design");
        browser.press("#summary", "Delete…");
        browser.sees("dialog", "Job " + id + ", steered");
        assertThat(stage.client.job(id).state()).isEqualTo("cancelled");
    }

    @Test
    void tickedJobsShareOnePlotAndTheWorkersAreListed() {
        String first = stage.finish(job("<img src=a>", "zdt1"));
        String second = stage.finish(job("other", "zdt2"));
        stage.open("");
        browser.sees("#jobs", "<img src=a>", "20 / 20");
        browser.click("[aria-label='Compare job " + first + "']");
        browser.click("[aria-label='Compare job " + second + "']");
        browser.press("main", "Compare");
        browser.sees("#compare", "<img src=a>", "other", "the same reference point");
        browser.find("#fronts [data-drawn]");
        assertThat(browser.driver.findElements(By.tagName("img"))).isEmpty();

        stage.client.delete(second);
        browser.sees("main", "There is no job " + second, "<img src=a>");
        browser.driver.navigate().back();
        assertThat(browser.find("[aria-label='Compare job " + first + "']").isSelected())
                .isTrue();
        browser.press("nav", "Workers");
        browser.sees("#workers", "<b>bench</b>", "/ 2", "xfoil");
    }

    @Test
    void withoutTheServiceThePageStaysAndPointsToTheReport() {
        stage.open("job=" + stage.finish(job("orphan", "zdt1")));
        browser.sees("#summary", "20 / 20");
        browser.setOffline(true);
        browser.sees("#outage", "report.html");
        browser.sees("#summary", "20 / 20");
        browser.press("#summary", "Save CSV");
        browser.sees("#summary", "does not answer");
        browser.setOffline(false);
        eventually(() -> assertThat(browser.texts("#outage, #summary .error")).isEmpty());

        stage.open("job=987654");
        browser.sees("main", "There is no job");
    }

    @Test
    void theChosenThemeOutlastsAReload() {
        stage.open("");
        String before = browser.find("body").getCssValue("background-color");
        browser.click("#theme");
        browser.driver.navigate().refresh();
        browser.find("#theme");
        assertThat(browser.find("body").getCssValue("background-color")).isNotEqualTo(before);
    }

    @Test
    void aJobIsAmendedAndADesignWithdrawnFromItsPage() {
        String id = stage.imported("""
                evaluator: nobody
                variables: [{name: span, min: 0, max: 1, unit: m}]
                objectives: [{name: mass, minimize: span, unit: kg}, {name: stress, minimize: stress}]
                budget: 5
                """, "span,stress\n0.1,300\n0.5,199\n0.9,100\n");
        stage.open("job=" + id);
        browser.press("#summary", "Amend…");
        Browser.eventually(() ->
                assertThat(browser.find("textarea").getDomProperty("value")).contains("budget"));
        browser.find("textarea").sendKeys("constraints: [{name: strength, require: stress <= 200, unit: MPa}]");
        browser.press("form", "Review…");
        browser.sees("dialog", "constraints was absent", "3 of 3 stored rows still count", "1 breaks a constraint");
        browser.press("dialog", "Amend job");
        browser.sees(".margins", "199", "≤ 200 MPa", "1 MPa (0.5%)");
        browser.sees("#constraints", "Binds in 1 of 2");
        browser.sees("#table", "mass [kg]", "span [m]");
        browser.press("#summary", "Withdraw…");
        browser.find("dialog input").sendKeys("<b>bad</b> mesh");
        browser.press("dialog", "Withdraw");
        browser.sees("#record", "amended", "<b>bad</b> mesh");
        browser.sees("#design", "Design 2", "Withdrawn");
    }

    @Test
    void aResultOfAnotherSimulationShowsWhatItGave() {
        String id = stage.imported("""
                evaluator: nobody
                variables: [{name: span, min: 0, max: 1}]
                define: {load: 900}
                objectives: [{minimize: stress}]
                budget: 5
                """, "span,load,stress\n0.1,900,300\n0.5,100,37.25\n");
        stage.open("job=" + id + "&design=2");
        browser.sees("#design", "Design 2", "load = 100 where the job has 900", "stress", "37.25");
    }

    @Test
    void anAmendmentDoesNotUndoAColleaguesChange() {
        String file = job("shared", "absent");
        String id = stage.submit(file);
        stage.open("amend=" + id);
        browser.find("textarea").sendKeys("max_parallel: 3");
        browser.press("form", "Review…");
        browser.sees("dialog", "max_parallel");
        stage.client.amend(id, Documents.read(file + "constraints: [f1 <= 1]"), Optional.empty(), false);
        browser.press("dialog", "Amend job");
        browser.sees("#changed", "The job has changed", "constraints was absent");
        assertThat(browser.find("textarea").getDomProperty("value")).endsWith("max_parallel: 3");
        assertThat(stage.client.job(id).amendments()).isEqualTo(1);
    }

    @Test
    void aManualJobNeedsNoTerminal(@TempDir Path folder) throws IOException {
        String id = stage.submit(job("bench", "manual"));
        stage.open("job=" + id);
        browser.press("#experiments", "Propose");
        browser.press("#experiments", "Enter result…");
        browser.find("[aria-label='Value of f1']").sendKeys("0,5");
        browser.find("[aria-label='Value of f2']").sendKeys("40", Keys.ENTER);
        browser.sees("dialog .error", "'0,5'");
        browser.find("[aria-label='Value of f1']").sendKeys(Keys.BACK_SPACE, Keys.BACK_SPACE, ".5", Keys.ENTER);
        browser.press("#experiments", "Correct design 1…");
        browser.find("[aria-label='Value of f2']").sendKeys(Keys.END, "1", Keys.ENTER);
        browser.sees("#design", "Design 2", "401");

        browser.press("#summary", "Import…");
        Path table = Files.writeString(folder.resolve("old.csv"), "x1,x2,x3,f1,f2\n0,0,0,1,2\n0,,0,1,2\n");
        browser.find("dialog input[type=file]").sendKeys(table.toString());
        browser.sees("#preview", "1 row will be imported", "Line 3: x2 is empty");
        browser.press("dialog", "Import");
        browser.sees("#summary", "Imported 1 row, and left out 1.");
    }
}
