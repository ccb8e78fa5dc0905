package io.infill.cli.dashboard;

import static io.infill.cli.dashboard.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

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
        browser.press("#summary", "Pause");
        browser.sees("#summary", "This token can only read");
    }

    @Test
    void aWrongLineIsMarkedAndTheCorrectedFileIsSubmitted() {
        stage.open("new");
        browser.press("form", "zdt1.yaml");
        assertThat(browser.find("textarea").getDomProperty("value")).contains("evaluator: zdt1");
        browser.find("textarea").clear();
        browser.find("textarea").sendKeys(job("typed", "zdt1").replace("budget", "budgit"));
        browser.press("form", "Submit");
        browser.sees("form .error", "Did you mean 'budget'?");
        assertThat(browser.texts(".gutter .wrong")).containsExactly("5");

        // The wrong line is selected, so typing replaces it.
        browser.driver.switchTo().activeElement().sendKeys("budget: 12");
        browser.press("form", "Submit");
        browser.sees("#summary", "typed", "finished", "12 / 12");
    }

    @Test
    void aLargerBudgetBringsNewDesignsWithoutLosingTheSelection() {
        stage.open("job=" + stage.finish(job("extended", "zdt1")) + "&design=7");
        browser.press("#summary", "Budget…");
        browser.find("dialog input").sendKeys("5", Keys.ENTER);
        browser.sees("dialog", "is less than");
        browser.find("dialog input").sendKeys("0", Keys.ENTER);
        browser.sees("#summary", "50 / 50");
        browser.sees("#design h2", "Design 7");
        browser.press("#table", "All");
        browser.sees("#table footer", "of 50");

        browser.press("#summary", "Save report");
        assertThat(browser.downloaded("report.html")).content().contains("\"name\":\"extended\"");
    }

    @Test
    void aJobIsPausedResumedAndCancelled() {
        String id = stage.submit(job("steered", "absent"));
        stage.open("job=" + id);
        browser.press("#summary", "Pause");
        browser.sees("#summary .badge", "paused");
        browser.press("#summary", "Resume");
        browser.sees("#summary .badge", "waiting");
        browser.press("#summary", "Cancel…");
        browser.press("dialog", "Cancel job");
        browser.sees("#tradeoff", "The job ended before any design");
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
        browser.setOffline(false);
        eventually(() -> assertThat(browser.texts("#outage")).isEmpty());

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
}
