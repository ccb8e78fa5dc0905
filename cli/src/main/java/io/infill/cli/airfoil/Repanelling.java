package io.infill.cli.airfoil;

import io.infill.cli.worker.Trial;
import io.infill.core.api.Design;
import io.infill.job.JobFile;
import io.infill.job.JobSpec;
import io.infill.job.Score;
import io.infill.text.document.Node;
import io.infill.worker.evaluator.Evaluator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;

/** An XFOIL job with some number of panels. */
record Repanelling(JobSpec job, Evaluator xfoil) {
    Repanelling withPanels(int panels) {
        Map<String, Node> keys = new LinkedHashMap<>(job.document().entries());
        keys.put(
                "settings",
                job.document()
                        .required("settings", "{points: {cruise: {cl: 0.6, reynolds: 1e6}}}")
                        .mapping()
                        .with("panels", Integer.toString(panels), Node.Kind.NUMBER));
        return new Repanelling(JobFile.parse(new Node.Mapping(job.document().place(), keys)), xfoil);
    }

    Score score(Design design) {
        try {
            return Trial.run(job, xfoil, design).score();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("Interrupted");
        }
    }
}
