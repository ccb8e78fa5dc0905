package io.infill.service.rest;

import io.infill.service.queue.WorkerStore;
import io.infill.service.queue.Workload;
import io.swagger.v3.oas.annotations.Operation;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1")
final class FleetRoutes {
    record Demand(int wantedSlots) {}

    private final WorkerStore workers;
    private final Workload workload;

    FleetRoutes(WorkerStore workers, Workload workload) {
        this.workers = workers;
        this.workload = workload;
    }

    @Operation(summary = "List the connected workers, with what each offers and runs")
    @GetMapping("/workers")
    List<WorkerStore.Connected> workers() {
        return workers.connected();
    }

    @Operation(summary = "Count the slots that running jobs could use, for an autoscaler")
    @GetMapping("/demand")
    Demand demand(@RequestParam(required = false) @Nullable String evaluator) {
        return new Demand(workload.wantedSlots(name -> evaluator == null || evaluator.equals(name)));
    }
}
