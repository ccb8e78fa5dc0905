package io.infill.cli.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.infill.rig.Lab;
import io.infill.rig.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A results folder on disks that are shared, full or read-only. */
class FolderIT {
    private static final String RUN = "run job.yaml --out out --slots 1";
    private static final String SIMULATOR = " -- ./simulate";

    private Lab lab;

    @BeforeEach
    void openLab(@TempDir Path folder) {
        lab = new Lab(folder);
        lab.write("job.yaml", Lab.job("sim", 12));
    }

    @AfterEach
    void closeLab() {
        lab.close();
    }

    /** Runs Infill with processes, a network and mounts of its own, after a shell command. */
    private Program elsewhere(String setup, String arguments) {
        assumeTrue(
                System.getProperty("user.name").equals("root") || System.getenv("CI") != null, "namespaces need root");
        String script = "ip link set lo up && " + setup + " && \"$@\"";
        return lab.infill(
                List.of("unshare", "-pfni", "--mount-proc", "--kill-child", "sh", "-c", script, "sh"),
                Map.of(),
                arguments);
    }

    @Test
    void secondHostIsToldWhoHasTheFolderWhetherOrNotItSeesTheLock() throws IOException {
        lab.write("own-lock", "");
        String localLocks = "mount --bind own-lock out/database/lock";
        lab.hold(true);
        Program first = lab.infill(RUN + SIMULATOR);
        Lab.until(() -> !lab.lines("started.log").isEmpty());
        String holder = "the host "
                + Files.readAllLines(Path.of("/proc/sys/kernel/hostname")).get(0);
        List<String> server = lab.lines("out/database/cluster/postmaster.pid");

        assertThat(elsewhere(localLocks, "status out").exits(2)).contains(holder, "process " + first.pid());
        assertThat(elsewhere("true", "status out").exits(2)).contains(holder);
        first.kill();
        assertThat(elsewhere("true", "status out").exits(2))
                .as("its server is still running")
                .contains(holder);
        assertThat(lab.lines("out/database/cluster/postmaster.pid")).isEqualTo(server);

        Program.kill("-KILL", server.get(0));
        Lab.until(() -> new ProcessBuilder(
                                "flock",
                                "-n",
                                lab.file("out/database/server.lock").toString(),
                                "true")
                        .start()
                        .waitFor()
                == 0);
        lab.hold(false);
        assertThat(elsewhere("true", RUN + SIMULATOR).exits(0)).contains("12/12");
    }

    @Test
    void runFollowsItsFolderAndRemembersADatabaseElsewhere() throws IOException {
        lab.hold(true);
        Program run = lab.infill(RUN + " --data local" + SIMULATOR);
        Lab.until(() -> !lab.lines("started.log").isEmpty());
        Files.move(lab.file("out"), lab.file("moved"));
        run.awaitOutput("has been moved");
        lab.hold(false);
        run.exits(0);

        assertThat(lab.file("out")).doesNotExist();
        assertThat(lab.lines("moved/evaluations.csv")).hasSize(13);
        assertThat(lab.file("moved/database")).isRegularFile();
        assertThat(lab.infill("status moved").exits(0)).contains("12/12");
    }

    @Test
    void fullAndReadOnlyDisksAreNamed() throws IOException {
        Files.createDirectories(lab.file("out/database"));

        assertThat(elsewhere("mount -t tmpfs -o size=4m small out", RUN + SIMULATOR)
                        .exits(1))
                .contains("is full")
                .hasLineCount(1);
        assertThat(elsewhere("mount --bind out out && mount -o remount,bind,ro out", "front out")
                        .exits(2))
                .contains("is read-only")
                .hasLineCount(1);
    }
}
