package io.infill.worker;

import io.infill.worker.evaluator.Evaluator;
import io.infill.worker.functions.Dtlz;
import io.infill.worker.functions.Zdt;
import io.infill.worker.xfoil.XfoilEvaluator;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The evaluators that every worker knows. Making them runs nothing. */
public final class BuiltIns {
    private BuiltIns() {}

    /** All of them, also those that are {@linkplain Evaluator#unavailable() unavailable} on this machine. */
    public static List<Evaluator> all() {
        List<Evaluator> all = new ArrayList<>(Zdt.all());
        all.addAll(Dtlz.all());
        all.add(new XfoilEvaluator(System.getenv().getOrDefault("INFILL_XFOIL", "xfoil")));
        return List.copyOf(all);
    }

    public static Optional<Evaluator> named(String name) {
        return all().stream().filter(each -> each.name().equals(name)).findFirst();
    }
}
