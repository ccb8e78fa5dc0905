package io.infill.service;

import io.infill.db.Database;
import io.infill.service.dispatch.Dispatcher;
import io.infill.service.runtime.ServiceOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.slf4j.bridge.SLF4JBridgeHandler;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.web.server.context.WebServerApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.support.GenericApplicationContext;

/** One running replica: REST, the workers' port and the surrogate loop. */
public final class InfillService implements AutoCloseable {
    private final ConfigurableApplicationContext context;
    private final Database database;

    private InfillService(ConfigurableApplicationContext context, Database database) {
        this.context = context;
        this.database = database;
    }

    /** Starts Spring while the database is still coming up. The service closes the database, also if it fails to start. */
    public static InfillService start(ServiceOptions options, CompletableFuture<Database> database) {
        System.setProperty("org.springframework.boot.logging.LoggingSystem", "none");
        if (!SLF4JBridgeHandler.isInstalled()) {
            SLF4JBridgeHandler.removeHandlersForRootLogger();
            SLF4JBridgeHandler.install();
        }
        SpringApplication application = new SpringApplication(ServiceBeans.class);
        if (!options.local()) {
            application.addPrimarySources(List.of(OperatorBeans.class));
        }
        application.setRegisterShutdownHook(false);
        application.addInitializers((GenericApplicationContext context) -> {
            context.registerBean(ServiceOptions.class, () -> options);
            context.registerBean(Database.class, database::join, definition -> definition.setLazyInit(true));
        });
        try {
            return new InfillService(application.run(arguments(options)), database.join());
        } catch (RuntimeException failure) {
            // If it is the database that failed, this throws its plain message in place of Spring's.
            database.join().close();
            throw failure;
        }
    }

    /** Arguments outrank the environment, so a stray SERVER_PORT or application.properties changes nothing. */
    private static String[] arguments(ServiceOptions options) {
        List<String> arguments = new ArrayList<>(List.of(
                "--spring.config.location=classpath:/io/infill/service/service.properties",
                "--server.address=" + options.bind().getHostAddress(),
                "--server.port=" + options.httpPort()));
        options.tls().ifPresent(tls -> {
            arguments.add("--server.ssl.certificate=" + tls.certificate().toUri());
            arguments.add("--server.ssl.certificate-private-key=" + tls.key().toUri());
        });
        return arguments.toArray(String[]::new);
    }

    public int httpPort() {
        return Objects.requireNonNull(((WebServerApplicationContext) context).getWebServer())
                .getPort();
    }

    public int grpcPort() {
        return context.getBean(Dispatcher.class).port();
    }

    /** Stores what has arrived, hands its jobs to other replicas, and stops. */
    @Override
    public void close() {
        try (database) {
            context.close();
        }
    }
}
