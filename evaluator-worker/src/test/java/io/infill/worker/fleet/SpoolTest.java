package io.infill.worker.fleet;

import static io.infill.worker.fleet.GatedEvaluator.NAME;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.grpc.InsecureServerCredentials;
import io.infill.proto.v1.Acknowledge;
import io.infill.proto.v1.Result;
import io.infill.proto.v1.ServiceMessage;
import io.infill.proto.v1.Success;
import io.infill.worker.fleet.ScriptedService.Stream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class SpoolTest {
    private final GatedEvaluator evaluator = new GatedEvaluator();
    private final List<String> log = new CopyOnWriteArrayList<>();
    private final ScriptedService service = new ScriptedService(InsecureServerCredentials.create());

    @TempDir
    Path folder;

    SpoolTest() throws IOException {}

    @AfterEach
    void stop() {
        service.close();
    }

    private WorkerOptions options(String name, Path spool) {
        return new WorkerOptions(
                List.of(service.address()),
                ScriptedService.TOKEN,
                1,
                name,
                Optional.empty(),
                Optional.empty(),
                Optional.of(spool),
                log::add);
    }

    private Worker start(String name) {
        return Worker.start(options(name, folder), List.of(evaluator));
    }

    private void leaveBehind(String ticket) {
        new Spool(folder, options("gone", folder))
                .write(Result.newBuilder()
                        .setTicket(ticket)
                        .setSuccess(Success.getDefaultInstance())
                        .build());
    }

    @Test
    void resultOfAWorkerThatEndedIsDeliveredByAnotherUnderItsName() throws InterruptedException {
        Worker first = start("first");
        Stream unconfirming = service.welcomeNext();
        Worker second = start("second");
        Stream stream = service.welcomeNext();
        unconfirming.offer(NAME, "a");
        evaluator.succeed();
        Result sent = unconfirming.result();
        assertThat(folder.toFile().list()).as("on disk before it is sent").hasSize(1);
        first.abort();
        assertThat(first.await()).as("nothing is lost").isEmpty();
        assertThat(log).anyMatch(line -> line.contains("1 finished result(s) stay in " + folder));

        assertThat(stream.result())
                .isEqualTo(sent.toBuilder().setWorker("first").build());
        stream.acknowledge("a");
        second.drain();
        assertThat(second.await()).isEmpty();
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void newWorkerAnnouncesWhatItFindsAndLeavesAloneWhatIsDamagedOrForeign() throws IOException, InterruptedException {
        leaveBehind("cut");
        Path cut = folder.toFile().listFiles()[0].toPath();
        byte[] whole = Files.readAllBytes(cut);
        Files.write(cut, Arrays.copyOf(whole, whole.length - 2));
        leaveBehind("ours");
        leaveBehind("foreign");

        Worker worker = start("heir");
        Stream stream = service.welcomeNext();
        assertThat(stream.hello.getUndeliveredList()).containsExactlyInAnyOrder("ours", "foreign");
        stream.send(ServiceMessage.newBuilder()
                .setAcknowledge(Acknowledge.newBuilder()
                        .addTickets("ours")
                        .addTickets("foreign")
                        .addUnknown("foreign")));
        worker.drain();
        assertThat(worker.await()).isEmpty();
        assertThat(folder.toFile().list()).hasSize(2);
        assertThat(String.join("\n", log)).contains("Leaving " + cut, "does not know its design");
    }

    @Test
    void folderThatCannotBeWrittenIsRefusedAtTheStart() throws IOException {
        Path file = Files.createFile(folder.resolve("file"));
        assertThatThrownBy(() -> Worker.start(options("w", file), List.of(evaluator)))
                .hasMessageContaining("--spool: cannot write to " + file);
    }
}
