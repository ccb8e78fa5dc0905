package io.infill.worker.command;

import static org.assertj.core.api.Assertions.assertThat;

import io.infill.worker.evaluator.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The Slurm example, with stand-ins for Slurm's commands. */
class BatchJobTest extends CommandFixture {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0 | COMPLETED                       | Success | drag=1.0
            0 | COMPLETING COMPLETING COMPLETED | Success | drag=1.0
            0 | busy COMPLETED                  | Success | drag=1.0
            0 | COMPLETING TIMEOUT              | Failure | Slurm job is TIMEOUT
            0 | OUT_OF_MEMORY                   | Failure | Slurm job is OUT_OF_MEMORY
            3 | COMPLETING FAILED               | Failure | status 3
            0 | COMPLETING CANCELLED            | Retry   | Slurm job is CANCELLED
            0 | PREEMPTED                       | Retry   | Slurm job is PREEMPTED
            1 | NODE_FAIL                       | Retry   | Slurm job is NODE_FAIL
            0 | busy                            | Retry   | Slurm job is unknown
            """)
    void onlyACompletedJobCounts(int status, String states, String kind, String words)
            throws IOException, InterruptedException {
        Files.writeString(home.resolve("states"), states.replace(' ', '\n').replace("busy", "") + "\n");
        standIn("sbatch", "echo 7; echo drag = 1 > slurm.log; exit " + status);
        standIn("squeue", "cd " + home + "; head -n 1 states; sed -i 1d states");
        standIn("scancel", "");
        standIn("sleep", "");

        Outcome outcome = configured("'command': '%s solver', 'logs': 'none', 'environment': {'PATH': '%s:%s'}"
                        .formatted(
                                Path.of("../examples/simulators/slurm/batch-job.sh")
                                        .toAbsolutePath(),
                                home,
                                System.getenv("PATH")))
                .evaluate(TASK);

        assertThat(outcome.toString()).startsWith(kind).contains(words);
    }

    private void standIn(String name, String body) throws IOException {
        Files.writeString(home.resolve(name), "#!/bin/sh\n" + body + "\n")
                .toFile()
                .setExecutable(true);
    }
}
