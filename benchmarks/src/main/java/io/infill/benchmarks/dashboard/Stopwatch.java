package io.infill.benchmarks.dashboard;

import io.infill.extension.command.CommandFailure;
import io.infill.worker.process.Programs;
import java.io.File;
import java.time.Duration;
import java.util.Objects;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** Times a job's page in headless Chromium, by the page's own clock. */
final class Stopwatch implements AutoCloseable {
    // Tall enough for the trade-off, the parallel coordinates, the table and the progress, which draw only when seen.
    private static final String FLAGS = "--headless --window-size=1440,2000 --disable-gpu --disable-quic --disable-sync"
            + " --disable-background-networking --disable-component-update --disable-dev-shm-usage";
    private static final String UNTIL_PAINTED = """
            const done = arguments[0];
            const parts = ['#tradeoff [data-drawn]', '#parallel [data-drawn]', '#history canvas', '#table td', '#design dd'];
            (function look() {
              if (!parts.every((part) => document.querySelector(part))) requestAnimationFrame(look);
              else requestAnimationFrame(() => setTimeout(() => done(performance.now())));
            })();
            """;

    private final ChromeDriver driver;

    Stopwatch() {
        boolean root = "root".equals(System.getProperty("user.name"));
        ChromeOptions options = new ChromeOptions()
                .addArguments((FLAGS + (root ? " --no-sandbox" : "")).split(" ", -1))
                .setBinary(installed("chromium"));
        options.setScriptTimeout(Duration.ofMinutes(2));
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(installed("chromedriver"))
                        .build(),
                options);
    }

    private static File installed(String program) {
        return Programs.find(program)
                .orElseThrow(() -> CommandFailure.failed(
                        program + " is missing. Install it (apt-get install chromium chromium-driver)."))
                .toFile();
    }

    /** From the start of navigation until all in the window is painted. */
    double milliseconds(String url) {
        driver.get("about:blank");
        driver.get(url);
        return ((Number) Objects.requireNonNull(driver.executeAsyncScript(UNTIL_PAINTED))).doubleValue();
    }

    @Override
    public void close() {
        driver.quit();
    }
}
