package io.infill.airfoil.commands;

import io.infill.core.api.Design;
import io.infill.extension.command.Trial;
import io.infill.job.Constraint;
import io.infill.job.JobFile;
import io.infill.job.JobSpec;
import io.infill.text.document.Node;
import io.infill.worker.evaluator.Evaluator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;

/** An XFOIL job with some number of panels. */
record Repanelling(JobSpec job, Evaluator xfoil) {
    Repanelling withPanels(int panels) {
        return with(
                "settings",
                job.document()
                        .required("settings", "{points: {cruise: {cl: 0.6, reynolds: 1e6}}}")
                        .mapping()
                        .with("panels", Integer.toString(panels), Node.Kind.NUMBER));
    }

    /**
     * Without the constraints that refer to the start. A front presses against those, so that any other panelling would
     * break some by a trifle; the comparison of whole polars judges what they guard.
     */
    Repanelling withoutGuards() {
        Set<String> guards = job.goals().constraints().stream()
                .filter(Constraint::refersToStart)
                .map(Constraint::text)
                .collect(Collectors.toSet());
        if (guards.isEmpty()) {
            return this;
        }
        Node listed = job.document().required("constraints", "[]");
        List<Node> kept = listed.items(Integer.MAX_VALUE).stream()
                .filter(item -> !guards.contains(
                        (item instanceof Node.Mapping named ? named.required("require", "") : item).text()))
                .toList();
        return with("constraints", new Node.Sequence(listed.place(), kept));
    }

    /** With the start design's outputs at this panelling, if formulas need them. */
    Repanelling started() {
        return job.awaitsStart()
                ? new Repanelling(job.withStart(run(job.start().get(0)).outputs()), xfoil)
                : this;
    }

    Trial run(Design design) {
        try {
            return Trial.run(job, xfoil, design);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("Interrupted");
        }
    }

    private Repanelling with(String key, Node value) {
        Map<String, Node> keys = new LinkedHashMap<>(job.document().entries());
        keys.put(key, value);
        return new Repanelling(JobFile.parse(new Node.Mapping(job.document().place(), keys)), xfoil);
    }
}
