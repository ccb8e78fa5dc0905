package io.infill.service.web.rest;

import io.infill.job.rest.WorkerView;
import io.infill.service.store.queue.QueueLoad;
import io.infill.service.store.queue.WorkerStore;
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
    private final QueueLoad workload;

    FleetRoutes(WorkerStore workers, QueueLoad workload) {
        this.workers = workers;
        this.workload = workload;
    }

    @Operation(summary = "List the connected workers, with what each offers and runs")
    @GetMapping("/workers")
    List<WorkerView> workers() {
        return workers.connected();
    }

    @Operation(summary = "Count the slots that running jobs could use, for an autoscaler")
    @GetMapping("/demand")
    Demand demand(@RequestParam(required = false) @Nullable String evaluator) {
        return new Demand(workload.wantedSlots(name -> evaluator == null || evaluator.equals(name)));
    }
}
