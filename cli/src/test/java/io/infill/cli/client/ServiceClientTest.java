package io.infill.cli.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ServiceClientTest {
    @Test
    void aWaitingClientOutlastsEachStageOfARestart() throws IOException {
        // 0 stands for a connection that breaks off in the middle of an answer.
        Iterator<Integer> statuses = List.of(503, 0, 200, 404).iterator();
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            int status = statuses.next();
            exchange.sendResponseHeaders(status == 0 ? 200 : status, 2);
            exchange.getResponseBody().write((status == 0 ? "[" : "[]").getBytes(StandardCharsets.UTF_8));
            exchange.getResponseBody().close();
        });
        server.start();
        String url = "http://127.0.0.1:" + server.getAddress().getPort();
        List<String> said = new ArrayList<>();
        try {
            ServiceClient client =
                    new ServiceClient(url, "token", Optional.empty()).outlasting(Duration.ofMinutes(1), said::add);
            assertThat(client.jobs()).isEmpty();
            assertThat(said).singleElement().asString().contains("Waiting for it to come back");
            assertThatThrownBy(client::jobs).hasMessageContaining("404");
        } finally {
            server.stop(0);
        }
        assertThatThrownBy(
                        new ServiceClient(url, "token", Optional.empty()).outlasting(Duration.ofDays(1), said::add)
                                ::jobs)
                .as("an address that has never answered")
                .hasMessageContaining("cannot be reached");
    }
}
