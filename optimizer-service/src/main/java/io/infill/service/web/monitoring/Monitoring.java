package io.infill.service.web.monitoring;

import io.infill.service.dispatch.Dispatcher;
import io.infill.service.proposal.Scheduler;
import io.infill.service.store.queue.QueueLoad;
import io.infill.service.store.queue.ResultStore;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Gauges describe the whole installation, so every replica reports the same; the counter is each replica's own. */
@Configuration(proxyBeanMethods = false)
public class Monitoring {
    /** Part of readiness: a replica without its database should get no requests, but a restart would not help it. */
    @Bean
    HealthIndicator databaseHealthIndicator(Dispatcher dispatcher) {
        return () -> (dispatcher.inService() ? Health.up() : Health.down()).build();
    }

    /** Part of liveness. */
    @Bean
    HealthIndicator loopsHealthIndicator(Scheduler scheduler, Dispatcher dispatcher) {
        return () -> (scheduler.isRunning() && dispatcher.isRunning() ? Health.up() : Health.down()).build();
    }

    @Bean
    MeterBinder infillMeters(JdbcClient jdbc, QueueLoad workload, ResultStore results) {
        return registry -> {
            count(
                    registry,
                    jdbc,
                    "jobs.running",
                    "Jobs that are running",
                    "SELECT count(*) FROM job WHERE state = 'running'");
            count(
                    registry,
                    jdbc,
                    "designs.queued",
                    "Designs that wait for a slot",
                    "SELECT count(*) FROM queue JOIN job ON id = job_id WHERE worker_id IS NULL AND (state = 'running' OR rerun)");
            count(registry, jdbc, "designs.running", "Designs that workers hold", "SELECT count(worker_id) FROM queue");
            count(
                    registry,
                    jdbc,
                    "workers",
                    "Connected workers",
                    "SELECT count(*) FROM worker WHERE connected AND lease_until > now()");
            count(
                    registry,
                    jdbc,
                    "workers.set.aside",
                    "Workers that fail what others solve",
                    "SELECT count(*) FROM worker WHERE connected AND set_aside <> '{}'");
            count(
                    registry,
                    jdbc,
                    "slots",
                    "Slots of connected workers",
                    "SELECT coalesce(sum(slots), 0) FROM worker WHERE connected AND lease_until > now()");
            Gauge.builder("infill.slots.wanted", () -> workload.wantedSlots(evaluator -> true))
                    .description("Slots that running jobs could use")
                    .register(registry);
            FunctionCounter.builder("infill.evaluations", results, store -> (double) store.stored())
                    .description("Results that this replica has stored")
                    .register(registry);
        };
    }

    private static void count(MeterRegistry registry, JdbcClient jdbc, String name, String description, String sql) {
        Gauge.builder("infill." + name, () -> jdbc.sql(sql).query(Long.class).single())
                .description(description)
                .register(registry);
    }
}
