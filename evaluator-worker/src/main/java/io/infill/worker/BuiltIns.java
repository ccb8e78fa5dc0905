package io.infill.worker;

import io.infill.worker.evaluator.Evaluator;
import io.infill.worker.functions.Dtlz;
import io.infill.worker.functions.Zdt;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The test functions, which every worker knows. */
public final class BuiltIns {
    private BuiltIns() {}

    public static List<Evaluator> all() {
        List<Evaluator> all = new ArrayList<>(Zdt.all());
        all.addAll(Dtlz.all());

        return List.copyOf(all);
    }

    public static Optional<Evaluator> named(String name) {
        return all().stream().filter(each -> each.name().equals(name)).findFirst();
    }
}
